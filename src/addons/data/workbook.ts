import { tagAt } from '../../core/bytes.js'
import { fail } from '../../core/errors.js'
import { MOST_BYTES } from './limits.js'
import { BUILT_IN_FORMATS, meaningIn, type FormatReader } from './number-formats.js'
import { createRoom, type Room } from './room.js'
import { localName, scanAll, unescaped } from './scan-xml.js'
import { readRows, readStrings } from './sheet-data.js'
import { COMPOUND_SIGNATURE, ZIP_SIGNATURE } from './source-text.js'
import { damaged, unzip, type Entry } from './unzip.js'
import type { Worksheet } from './worksheets.js'

type Entries = ReadonlyMap<string, Entry>

const open = (file: Uint8Array): Entries => {
  if (tagAt(file, 0) === COMPOUND_SIGNATURE)
    fail(
      'argument',
      'The file is an .xls workbook, or has a password.',
      'Use readXls from foldpdf/data/xls, or save it as .xlsx without a password.',
    )
  if (tagAt(file, 0) !== ZIP_SIGNATURE)
    fail('argument', `The file is ${file.length > 0 ? 'no .xlsx workbook' : 'empty'}.`, 'If it is text, use readCsv.')
  const entries = unzip(file)
  if ([...entries.values()].reduce((sum, { size }) => sum + size, 0) > MOST_BYTES)
    fail(
      'limit',
      `The workbook inflates to more than ${MOST_BYTES / 1e6} MB.`,
      'Save the sheet as CSV, and read that as a stream.',
    )
  return entries
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1)

/** ECMA-376 part 2: a target is a URI, relative to the part that names it. A zip may have it with or without its escapes. */
const pathTo = (entries: Entries, from: string, target: string): string => {
  const segments: string[] = []
  for (const segment of (/^[/\\]/.test(target) ? target : folderOf(from) + target).split(/[/\\]/))
    if (segment === '..') segments.pop()
    else if (segment !== '.' && segment !== '') segments.push(segment)
  const path = segments.join('/')
  const plain = path.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder('utf-8', { fatal: false }).decode(
      Uint8Array.from(escapes.split('%').slice(1), (byte) => parseInt(byte, 16)),
    ),
  )
  return (entries.has(path.toLowerCase()) ? path : plain).toLowerCase()
}

interface Relation {
  readonly id: string | undefined
  /** The last word of its type, which Strict and Transitional share. */
  readonly type: string | undefined
  readonly path: string
}

const relationsOf = (entries: Entries, from: string): Relation[] => {
  const relations: Relation[] = []
  const list = entries.get(`${folderOf(from)}_rels/${from.slice(folderOf(from).length)}.rels`)
  scanAll(list, (_, { Id, Type, Target }) => {
    if (Target) relations.push({ id: Id, type: Type?.split('/').at(-1), path: pathTo(entries, from, Target) })
  })
  return relations
}

/** The format code of each cell style (18.8.10). A workbook's own code for an id wins over the built-in one. */
const readFormats = (entry: Entry | undefined): string[] => {
  const [codes, ids] = [new Map<number, string>(), new Array<number>()]
  scanAll(entry, (name, { numFmtId = 0, formatCode }, _, parent) => {
    if (parent === 'numFmts' && formatCode !== undefined) codes.set(Number(numFmtId), unescaped(formatCode))
    if (name === 'xf' && parent === 'cellXfs') ids.push(Number(numFmtId))
  })
  return ids.map((id) => codes.get(id) ?? BUILT_IN_FORMATS[id] ?? 'General')
}

interface Book {
  readonly sheets: readonly { readonly name: string; readonly isHidden: boolean; readonly id: string | undefined }[]
  readonly countsFrom1904: boolean
}

const readBook = (entry: Entry | undefined): Book => {
  const sheets: Book['sheets'][number][] = []
  let countsFrom1904 = false
  scanAll(entry, (name, attributes, _, parent) => {
    const { date1904 = '', state = '' } = attributes
    if (name === 'workbookPr') countsFrom1904 ||= /^(1|true|on)$/i.test(date1904.trim())
    if (name !== 'sheet' || parent !== 'sheets') return
    const [, id] = Object.entries(attributes).find(([key]) => localName(key) === 'id') ?? []
    sheets.push({ name: unescaped(attributes.name ?? ''), isHidden: /hidden/i.test(state), id })
  })
  return { sheets, countsFrom1904 }
}

/** The sheets of an .xlsx file. `room` is for a caller that holds all the rows that it reads. */
export const worksheetsOf = (file: Uint8Array, room?: Room, readFormat: FormatReader = meaningIn): Worksheet[] => {
  const entries = open(file)
  const path = relationsOf(entries, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml'
  const { sheets, countsFrom1904 } = readBook(path.endsWith('.bin') ? undefined : entries.get(path))
  if (sheets.length === 0) fail('argument', 'The file is a zip archive, but no .xlsx workbook.', 'Save it as .xlsx.')
  const relations = relationsOf(entries, path)
  // Without its styles a workbook would seem to have no dates, so a part that is not listed is looked for by its usual name.
  const partOf = (wanted: string): Entry | undefined =>
    entries.get(relations.find(({ type }) => type === wanted)?.path ?? '') ??
    entries.get(pathTo(entries, path, `${wanted}.xml`))
  const strings = readStrings(partOf('sharedStrings'), room ?? createRoom())
  const codes = readFormats(partOf('styles'))
  const formats = new Map([...new Set(codes)].map((code) => [code, readFormat(code, countsFrom1904)]))
  const general = readFormat('General', countsFrom1904)
  const context = { strings, room, formatOf: (style: number) => formats.get(codes[style] ?? '') ?? general }
  const byId = new Map(relations.map((relation) => [relation.id, relation]))
  // No part is two worksheets, so the limit on their sizes bounds the work.
  if (new Set(sheets.map(({ id }) => byId.get(id)?.path ?? {})).size < sheets.length) damaged()
  return sheets.map(({ name, isHidden, id }) => ({
    name,
    isHidden,
    isChart: byId.get(id)?.type === 'chartsheet',
    // A module of macros is listed as a sheet that has no part.
    rows: () => (id === '' ? [] : readRows(entries.get(byId.get(id)?.path ?? '') ?? damaged(), context)),
  }))
}
