import { readdirSync, statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { basename, dirname, extname, join, resolve } from 'node:path'
import { encoding } from '../../addons/data/source-text.js'
import type { Length } from '../../core/length.js'
import { FORMATS } from '../../core/page.js'
import { STANDARDS, type Standard } from '../../core/standards.js'
import { integerIn, numberIn, oneOf, refuse, type Reader } from '../../ops/read/reader.js'
import { language } from '../../ops/read/style.js'
import { INPUT_KINDS } from '../convert/input.js'
import type { Settings } from '../convert/settings.js'
import { familyAround, familyNamed, type FamilyFiles } from '../fonts/catalog.js'
import { facesIn } from '../fonts/faces.js'
import { isFontFile, systemFolders } from '../fonts/folders.js'
import { onFile } from '../on-file.js'
import type { DOCUMENT_FLAGS, Given } from './flags.js'

type FlagReader<A> = (text: string, flag: string) => A

/** The value of a flag, if it is given. */
export const optional = <A>(text: string | undefined, flag: string, read: FlagReader<A>): A | undefined =>
  text === undefined ? undefined : read(text, flag)

export const numeric =
  (read: Reader<number>): FlagReader<number> =>
  (text, flag) =>
    read(/^\d*\.?\d+$/.test(text) ? Number(text) : text, flag)

export const threadsOf = (text: string | undefined): number =>
  optional(text, '--threads', numeric(integerIn(1, 1024))) ?? availableParallelism()

export const existingPath: FlagReader<string> = (path) => {
  onFile(path, 'read', () => statSync(path))
  return resolve(path)
}

const folder: FlagReader<string> = (path, flag) =>
  statSync(existingPath(path, flag)).isDirectory() ? resolve(path) : refuse(path, flag, 'a folder')

const LENGTH = /^(\d*\.?\d+)(mm|cm|in|pt|px)?$/

/** A bare number is in `unit`. */
const lengthOf = (text: string, unit = 'mm'): Length | undefined =>
  // The pattern has checked it.
  LENGTH.test(text) ? (text.replace(/\d$/, `$&${unit}`) as Length) : undefined

const format: FlagReader<Settings['page']['format']> = (text, flag) => {
  const name = text.toLowerCase()
  // The map has the names.
  if (FORMATS.has(name)) return name as 'a4'
  const sides = name.split(/(?<!p)[x×]/)
  const [width, height] = sides.map((side) => lengthOf(side.trim(), /[a-z]+$/.exec(name)?.[0]))
  return width && height && sides.length === 2
    ? [width, height]
    : refuse(text, flag, 'a0 to a10, b0 to b10, letter, legal, tabloid, or two sides such as 100x150mm')
}

const margin: FlagReader<Settings['page']['margin']> = (text, flag) => {
  const wrong = (): never => refuse(text, flag, "one to four lengths, such as 20mm or '1in 2cm'")
  const all = text
    .trim()
    .split(/\s*,\s+|\s+|(?<=[a-z]),/)
    .map((one) => lengthOf(one) ?? wrong())
  const [top = wrong(), right = top, bottom = top, left = right] = all
  return all.length > 4 ? wrong() : { top, right, bottom, left }
}

/** An installed family, or a file with the bold and italics that lie beside it. */
const font: FlagReader<FamilyFiles> = (text, flag) => {
  const plain = ({ name, files }: FamilyFiles): FamilyFiles => ({ name, files })
  // These need no file.
  if ((flag === '--code-font' ? /^courier$/i : /^(helvetica|times)$/i).test(text)) return { name: text, files: [] }
  if (!/[/\\]|\.(ttf|otf|ttc|otc|woff2?)$/i.test(text)) return plain(familyNamed(text, systemFolders()))
  const path = existingPath(text, flag)
  const [face] = isFontFile(path) ? facesIn(path) : []
  if (!face?.family) return { name: basename(path, extname(path)), files: [{ path }] }
  const beside = readdirSync(dirname(path))
    .filter(isFontFile)
    .sort()
    .flatMap((name) => facesIn(join(dirname(path), name)))
  return plain(familyAround(face, beside))
}

const standard = (text: string): Standard =>
  STANDARDS.find((name) => name.toLowerCase() === text.trim().toLowerCase()) ?? oneOf(STANDARDS)(text, '--standards')

export const readSettings = (flags: Given<typeof DOCUMENT_FLAGS>): Settings => ({
  from: optional(flags.from === 'md' ? 'markdown' : flags.from, '--from', oneOf(INPUT_KINDS)),
  encoding: optional(flags.encoding, '--encoding', encoding),
  sheet: flags.sheet,
  headerRow: optional(flags['header-row'], '--header-row', (text, flag) =>
    /^[1-9]\d*$/.test(text) ? Number(text) : text === 'none' ? false : refuse(text, flag, 'a line from 1, or none'),
  ),
  page: {
    format: optional(flags.format, '--format', format),
    orientation: optional(flags.orientation, '--orientation', oneOf(['portrait', 'landscape'])),
    margin: optional(flags.margin, '--margin', margin),
  },
  font: optional(flags.font, '--font', font),
  codeFont: optional(flags['code-font'], '--code-font', font),
  fallbackFonts: flags['fallback-font']?.map((one) => font(one, '--fallback-font')) ?? [],
  fontSize: optional(flags['font-size']?.replace(/pt$/, ''), '--font-size', numeric(numberIn(1, 500))),
  systemFonts: !flags['no-system-fonts'],
  missingGlyph: oneOf(['error', 'replace'])(flags['missing-glyph'] ?? 'error', '--missing-glyph'),
  css: flags.css?.map((path) => existingPath(path, '--css')) ?? [],
  baseUrl: optional(flags['base-url'], '--base-url', (url, flag) =>
    URL.canParse(url) ? url : refuse(url, flag, 'a whole URL'),
  ),
  header: flags.header,
  footer: flags.footer,
  contents: flags.contents ?? false,
  title: flags.title,
  author: flags.author,
  lang: optional(flags.lang, '--lang', language),
  standards: flags.standards?.flatMap((names) => names.split(',').map(standard)) ?? [],
  outputIntent: optional(flags['output-intent'], '--output-intent', existingPath),
  allowRead: flags['allow-read']?.map((path) => folder(path, '--allow-read')) ?? [],
  strict: flags.strict ?? false,
})
