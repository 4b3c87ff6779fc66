import type { Length } from '../../core/length.js'
import type { Standard } from '../../core/standards.js'
import type { PageOptions } from '../../ops/read/page.js'
import type { FamilyFiles } from '../fonts/catalog.js'
import type { InputKind } from './input.js'

/** What the flags say about a document. It is plain data, so that it can go to another thread or machine. */
export interface Settings {
  readonly from?: InputKind | undefined
  readonly encoding?: string | undefined
  readonly sheet?: string | undefined
  /** The line of a table that has the names of its columns, or `false` if none has. */
  readonly headerRow?: number | false | undefined
  readonly page: Pick<PageOptions, 'format' | 'orientation'> & {
    readonly margin?: Readonly<Record<'top' | 'right' | 'bottom' | 'left', Length>> | undefined
  }
  readonly font?: FamilyFiles | undefined
  readonly codeFont?: FamilyFiles | undefined
  readonly fallbackFonts: readonly FamilyFiles[]
  readonly fontSize?: number | undefined
  readonly systemFonts: boolean
  readonly missingGlyph: 'error' | 'replace'
  /** The paths of style sheets. */
  readonly css: readonly string[]
  readonly baseUrl?: string | undefined
  readonly header?: string | undefined
  readonly footer?: string | undefined
  readonly contents: boolean
  readonly title?: string | undefined
  readonly author?: string | undefined
  readonly lang?: string | undefined
  readonly standards: readonly Standard[]
  /** The path of an ICC profile. */
  readonly outputIntent?: string | undefined
  /** The folders, beside its own, from which an input may take files. */
  readonly allowRead: readonly string[]
  readonly strict: boolean
}

/** The same settings, with each path replaced. */
export const mapPaths = (settings: Settings, move: (path: string) => string): Settings => {
  const moved = ({ name, files }: FamilyFiles): FamilyFiles => ({
    name,
    files: files.map((file) => ({ ...file, path: move(file.path) })),
  })
  return {
    ...settings,
    font: settings.font && moved(settings.font),
    codeFont: settings.codeFont && moved(settings.codeFont),
    fallbackFonts: settings.fallbackFonts.map(moved),
    css: settings.css.map(move),
    outputIntent: settings.outputIntent && move(settings.outputIntent),
    allowRead: settings.allowRead.map(move),
  }
}

/** The files that the settings name. */
export const filesOf = ({ font, codeFont, fallbackFonts, css, outputIntent }: Settings): string[] => [
  ...[font, codeFont, ...fallbackFonts].flatMap((family) => family?.files.map(({ path }) => path) ?? []),
  ...css,
  ...(outputIntent ? [outputIntent] : []),
]
