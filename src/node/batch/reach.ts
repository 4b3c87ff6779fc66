import { readFileSync } from 'node:fs'
import { encodingOf } from '../../core/decode-text.js'
import { attempt } from '../../core/errors.js'
import { kindByName, type InputKind } from '../convert/input.js'
import { localPaths } from '../convert/local-files.js'
import { sourcesOf } from '../convert/sources.js'
import type { Plan } from './plan.js'

// The first release noted nothing of what a record read. Its files can be trusted unseen only if their template has no
// way to read more than the files that it names. These patterns look for such ways, and may find too many.

/** In Markdown, HTML, SVG and CSS: what loads a file, and the name that follows. */
const LOADS =
  /(?:!\[(?:[^[\]]*\]\()?|\bsrc(?:set)?\s*=|<(?:link|(?:\w+:)?(?:fe)?image|use)\b[^>]*?href\s*=|url\(|@import)\s*["'<]?([^"'<>()\s]*)/gi

/** A placeholder that inserts markup, or that changes how placeholders are written. */
const RAW = /\{\{\s*[{&=]/

/** In a template of elements, as JSON or as CSV. */
const IMAGE_ELEMENT = /(^|["',;\t|])\s*I\s*($|["',;\t|])/im

/** A module that loads code while it runs, or that names more than foldpdf's pure parts and modules of its own. */
const LOADS_CODE =
  /\b(require|getBuiltinModule)\b|\bimport\s*\(|\b(from|import)\s*["'](?!\.\.?\/[^"']+\.\w+["']|foldpdf(?!\/node)["'/])/

/** Whether a record can read nothing but the files that the template and the flags name. */
export const readsOnlyNamedFiles = ({ template, settings }: Plan, kind: InputKind): boolean => {
  const [named, find] = [sourcesOf([template], settings), localPaths(template, settings.allowRead)]
  const textOf = (path: string): string => {
    const bytes = readFileSync(path)
    return new TextDecoder(encodingOf(bytes)).decode(bytes)
  }
  const all = (wanted: (path: string) => boolean): string[] => [template, ...named.filter(wanted)].map(textOf)
  if (kind === 'text') return true
  if (kind === 'json' || kind === 'csv') return !IMAGE_ELEMENT.test(textOf(template))
  if (kind === 'module') return !all((path) => kindByName(path) === 'module').some((text) => LOADS_CODE.test(text))
  const isNamed = (reference: string): boolean =>
    /^(data:|#)/i.test(reference) ||
    named.some((path) => {
      const same = attempt('', () => find(path) === find(reference))
      return same._tag === 'Right' && same.right
    })
  return all((path) => /\.css$/i.test(path)).every(
    (text) => !RAW.test(text) && [...text.matchAll(LOADS)].every(([, reference = '']) => isNamed(reference)),
  )
}
