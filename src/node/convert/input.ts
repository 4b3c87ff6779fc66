import { readFileSync } from 'node:fs'
import { basename, extname } from 'node:path'
import { splitRows } from '../../addons/data/split-rows.js'
import { tagAt } from '../../core/bytes.js'
import { encodingOf } from '../../core/decode-text.js'
import { attempt, fail } from '../../core/errors.js'
import { onFile } from '../on-file.js'

const EXTENSIONS = {
  markdown: 'md markdown mdown mkd',
  html: 'html htm xhtml',
  text: 'txt text log',
  csv: 'csv tsv tab',
  xlsx: 'xlsx xlsm',
  json: 'json jsonc',
  jsonl: 'jsonl ndjson',
  svg: 'svg svgz',
  image: 'png apng jpg jpeg jfif gif webp tif tiff bmp jp2 j2k jpx pbm pgm ppm pnm',
  module: 'js mjs cjs ts mts',
}

export type InputKind = keyof typeof EXTENSIONS

// These are the object's keys.
export const INPUT_KINDS = Object.keys(EXTENSIONS) as InputKind[]

export interface Input {
  /** Undefined for the standard input. */
  readonly path: string | undefined
  readonly bytes: Uint8Array
}

export const readInput = (path: string): Input => ({ path, bytes: onFile(path, 'read', () => readFileSync(path)) })

export const nameOf = ({ path }: Input): string => path ?? 'stdin'

/** The file's name without its extension. */
export const stemOf = ({ path }: Input): string | undefined => path && basename(path, extname(path))

/* eslint-disable no-control-regex -- These are signatures of binary files. */
const IMAGE = /^(\x89PNG|\xFF\xD8\xFF|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*|BM.{4}\0{4}|\0\0\0\x0CjP|\xFF\x4F\xFF\x51)/s

const UNREAD = [
  [/^%PDF-/, 'a PDF already', 'To use its pages, write a module with foldpdf/import.'],
  [/^\xD0\xCF\x11\xE0/, 'in a format of Office from before 2007, or has a password', 'Save it as .xlsx or as HTML.'],
  [/^.{4}ftyp(hei|mif|avi)/s, 'a HEIC or AVIF image', 'Convert it to JPEG.'],
  [/^\{\\rtf/, 'in Rich Text Format', 'Save it as HTML.'],
] as const
/* eslint-enable no-control-regex */

const SNIFFED = { bytes: 65_536, lines: 12 }

/** Whether its first rows are of one width. */
const isTable = (start: string, isCut: boolean): boolean => {
  const lines = start.split(/\r\n?|\n/, SNIFFED.lines)
  const whole = (isCut && lines.length < SNIFFED.lines ? lines.slice(0, -1) : lines).join('\n')
  // The last line may end within a quoted value.
  const [split] = [whole, `${whole}"`].flatMap((text) => {
    const tried = attempt('', () => splitRows(text))
    return tried._tag === 'Right' ? [tried.right] : []
  })
  const rows = split?.rows.filter(({ cells }) => cells.join('') !== '' || cells.length > 1) ?? []
  const [width = 0, ...others] = rows.map(({ cells }) => cells.length)
  const isEven = others.every((one, at) => one === width || (at > 0 && at === others.length - 1 && one < width))
  // Markdown starts lines with such signs and rules its tables, and prose has a space after its commas and semicolons.
  const isText = /^(#+ |[|*>-])/.test(whole) || /^[ :|-]*---[ :|-]*$/m.test(whole)
  const isProse = split?.delimiter !== '\t' && (rows[0]?.cells.slice(1).some((cell) => cell.startsWith(' ')) ?? false)
  return width > 1 && others.length > 0 && isEven && !isText && !isProse
}

const byContents = ({ path, bytes }: Input): InputKind => {
  const start = new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, SNIFFED.bytes)).trimStart()
  if (/^(<\?xml[^>]*>\s*|<!--[^>]*>\s*|<!doctype svg[^>]*>\s*)*<svg\b/i.test(start)) return 'svg'
  if (/^(<\?xml[^>]*>\s*|<!--[^>]*>\s*)*<(!doctype html|html|head|body)\b/i.test(start)) return 'html'
  if (/^\{.*\}\s*\n\{/.test(start)) return 'jsonl'
  if (/^(\{\s*["}]|\[\s*([{["\]]|-?[\d.]+\s*(,|\]\s*$)))/.test(start)) return 'json'
  // A file of an unknown kind is most likely source code, which must keep its lines.
  if (path !== undefined && extname(path) !== '') return 'text'
  return isTable(start, bytes.length > SNIFFED.bytes) ? 'csv' : path === undefined ? 'markdown' : 'text'
}

export const kindByName = (path: string): InputKind | undefined =>
  INPUT_KINDS.find((kind) => EXTENSIONS[kind].split(' ').includes(extname(path).slice(1).toLowerCase()))

/** A binary file is known by its first bytes, and any other by its name, or else by its looks. None looks like a module. */
export const kindOf = (input: Input): InputKind => {
  const start = tagAt(input.bytes, 0, 16)
  const [, kind, hint] = UNREAD.find(([signature]) => signature.test(start)) ?? []
  if (kind) fail('argument', `The file is ${kind}.`, hint)
  if (IMAGE.test(start)) return 'image'
  if (start.startsWith('PK\x03\x04')) return 'xlsx'
  return kindByName(input.path ?? '') ?? byContents(input)
}
