import { SaxesParser } from 'saxes'
import { tagAt } from '../../core/bytes.js'
import { describeThrown, explaining, fail } from '../../core/errors.js'
import { isFilled, type Row } from './cells.js'
import { checkSize, MOST_BYTES, MOST_DEPTH } from './limits.js'
import { COMPOUND_SIGNATURE, textDecoder, ZIP_SIGNATURE } from './source-text.js'
import { damaged, unzip, type Entry } from './unzip.js'
import { meaningIn, type Worksheet } from './worksheets.js'

type Attributes = Readonly<Record<string, string | undefined>>

/** Gets each element as it closes: its name without a prefix, its attributes, its text, and the name of its parent. */
type Visit = (name: string, attributes: Attributes, text: string, parent: string | undefined) => void

const local = (name: string): string => name.slice(name.indexOf(':') + 1)

/** Pauses after each part of the entry, so that no more than that is held. */
function* scan(entry: Entry | undefined, visit: Visit): Generator<undefined> {
  if (!entry) return
  const [parser, decode, open] = [
    new SaxesParser({ position: false, xmlns: false }),
    textDecoder(),
    new Array<string>(),
  ]
  let text = ''
  parser.on('opentag', ({ name }) => {
    if (open.push(local(name)) > MOST_DEPTH)
      fail('limit', `The workbook is nested more than ${MOST_DEPTH} deep.`, 'Save it again.')
    text = ''
  })
  for (const event of ['text', 'cdata'] as const) parser.on(event, (more) => (text += more))
  parser.on('closetag', ({ attributes }) => visit(open.pop() ?? '', attributes, text, open.at(-1)))
  for (const part of entry.parts()) {
    explaining(
      () => parser.write(decode(part, false)),
      (thrown) => ({
        kind: 'argument',
        what: `The workbook's XML is damaged: ${describeThrown(thrown)}`,
        hint: 'Save it again.',
      }),
    )
    yield
  }
  if (open.length > 0) damaged()
}

const scanAll = (entry: Entry | undefined, visit: Visit): void => void Array.from(scan(entry, visit))

/** ECMA-376 part 1, 22.9.2.19. */
const unescaped = (text: string): string =>
  text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n')

const readStrings = (entry: Entry | undefined): string[] => {
  const strings: string[] = []
  let runs = ''
  scanAll(entry, (name, _, text, parent) => {
    if (name === 't' && parent !== 'rPh') runs += text
    if (name !== 'si') return
    strings.push(unescaped(runs))
    runs = ''
  })
  return strings
}

const NUMBER_FORMATS: Readonly<Record<number, string>> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
}

/** ECMA-376 part 1, 18.8.30: the formats that are not spelled out. Those of dates and of times depend on the locale. */
const builtIn = (id: number): string => {
  if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) return 'h:mm'
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
    ? 'y-m-d'
    : (NUMBER_FORMATS[id] ?? '')
}

const readFormats = (entry: Entry | undefined): string[] => {
  const [codes, formats] = [new Map<string | undefined, string | undefined>(), new Array<string>()]
  scanAll(entry, (name, { numFmtId, formatCode }, _, parent) => {
    if (parent === 'numFmts') codes.set(numFmtId, formatCode)
    if (name === 'xf' && parent === 'cellXfs') formats.push(codes.get(numFmtId) ?? builtIn(Number(numFmtId)))
  })
  return formats
}

/** A is 0, and AA is 26. */
const columnOf = (reference: string): number =>
  Array.from(reference.replace(/[^A-Z]/g, '')).reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0) - 1

function* readRows(
  entry: Entry,
  strings: readonly string[],
  meanings: readonly ((value: number) => unknown)[],
): Generator<Row[]> {
  const rows: Row[] = []
  let [cells, line, column, value, hasFormula] = [new Array<unknown>(), 0, -1, '', false]
  const cellOf = ({ t = 'n', s = '0', r = '' }: Attributes): unknown => {
    if (value === '' && hasFormula && t === 'n')
      fail(
        'argument',
        `The formula in cell ${r} has no saved result.`,
        'Open the workbook in a spreadsheet program, and save it.',
      )
    if (value === '') return undefined
    if (t === 's') return strings[Number(value)] ?? damaged()
    if (t === 'b') return value === '1' || value === 'true'
    if (t === 'd') return value.replace(/T00:00:00(\.0+)?Z?$/, '')
    return t === 'n' && Number.isFinite(Number(value))
      ? (meanings[Number(s)] ?? Number)(Number(value))
      : unescaped(value)
  }
  const steps = scan(entry, (name, attributes, text, parent) => {
    if ((name === 'v' && parent === 'c') || (name === 't' && parent !== 'rPh')) value += text
    else if (name === 'f') hasFormula = true
    else if (name === 'c') {
      column = attributes.r ? columnOf(attributes.r) : column + 1
      checkSize(1, column + 1)
      const cell = cellOf(attributes)
      if (isFilled(cell)) cells[column] = cell
      ;[value, hasFormula] = ['', false]
    } else if (name === 'row') {
      line = Number(attributes.r ?? line + 1)
      if (cells.length > 0) rows.push({ line, cells })
      ;[cells, column] = [[], -1]
    }
  })
  while (!steps.next().done) if (rows.length > 0) yield rows.splice(0)
}

const open = (file: Uint8Array): ReadonlyMap<string, Entry> => {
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

/** The parts that a part refers to, by their ids and by the last word of their types. */
const relationsOf = (entries: ReadonlyMap<string, Entry>, path: string): Map<string | undefined, string> => {
  const folder = path.slice(0, path.lastIndexOf('/') + 1)
  const related = new Map<string | undefined, string>()
  scanAll(entries.get(`${folder}_rels/${path.slice(folder.length)}.rels`), (_, { Id, Type = '', Target }) => {
    const target =
      Target &&
      (Target.startsWith('/') ? Target.slice(1) : folder + Target)
        .replace(/[^/]+\/\.\.\/|(?<!\.)\.\//g, '')
        .toLowerCase()
    if (target) related.set(Id, target).set(Type.split('/').at(-1), target)
  })
  return related
}

/** The worksheets of an .xlsx file. */
export const worksheetsOf = (file: Uint8Array, meaningOf = meaningIn): Worksheet[] => {
  const entries = open(file)
  const path = relationsOf(entries, '').get('officeDocument') ?? ''
  const related = relationsOf(entries, path)
  const partOf = (id: string | undefined): Entry | undefined => entries.get(related.get(id) ?? '')
  const sheets: { name: string; isHidden: boolean; id: string | undefined }[] = []
  let countsFrom1904 = false
  scanAll(path.endsWith('.xml') ? entries.get(path) : undefined, (name, attributes) => {
    const { date1904, state = 'visible' } = attributes
    if (name === 'workbookPr') countsFrom1904 ||= date1904 === '1' || date1904 === 'true'
    const [, id] = Object.entries(attributes).find(([key]) => local(key) === 'id') ?? []
    if (name === 'sheet') sheets.push({ name: attributes.name ?? '', isHidden: state !== 'visible', id })
  })
  if (sheets.length === 0) fail('argument', 'The file is a zip archive, but no .xlsx workbook.', 'Save it as .xlsx.')
  const strings = readStrings(partOf('sharedStrings'))
  const meanings = readFormats(partOf('styles')).map((format) => meaningOf(format, countsFrom1904))
  // No part is two worksheets, so the limit on their sizes bounds the work.
  if (new Set(sheets.map(({ id }) => partOf(id) ?? {})).size < sheets.length) damaged()
  return sheets.map(({ name, isHidden, id }) => ({
    name,
    isHidden,
    rows: () => readRows(partOf(id) ?? damaged(), strings, meanings),
  }))
}
