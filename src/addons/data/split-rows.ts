import Papa from 'papaparse'
import { fail } from '../../core/errors.js'
import { refuse, type Reader } from '../../kit.js'
import { tidy } from './cells.js'
import { checkLength } from './limits.js'
import { isNamesOver } from './row-looks.js'
import { countLineEnds, type Stage } from './source-text.js'

export interface TextRow {
  /** Where it starts, from 1. */
  readonly line: number
  readonly cells: readonly string[]
}

export const delimiter: Reader<string> = (value, name) =>
  typeof value === 'string' && /^[^"\r\n\uFEFF]$/.test(value)
    ? value
    : refuse(value, name, "one character, such as ';'")

/** Of two that fit equally well, the first is the less likely to be part of the text. */
const DELIMITERS = ['\t', ';', ',', '|']
const SAMPLE_LENGTH = 65_536

/** Papa Parse takes a quote after a space as text, so such spaces go first. Each match skips a whole quoted field. */
const parse = (
  text: string,
  delimiter: string,
  isLast: boolean,
): ReturnType<InstanceType<typeof Papa.Parser>['parse']> & { readonly rest: string } => {
  const start = `(^|[\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}])`
  const hasSpaces = delimiter !== ' ' && new RegExp(`${start} +"`).test(text)
  const tight = hasSpaces ? text.replace(new RegExp(`${start} *("[^"]*(?:""[^"]*)*"?)`, 'g'), '$1$2') : text
  const parsed = new Papa.Parser({ delimiter, newline: '\n' }).parse(isLast ? `${tight}\n` : tight, 0, !isLast)
  return { ...parsed, rest: tight.slice(parsed.meta.cursor) }
}

/** The commonest of some counts, and of those the greatest. */
export const commonest = (counts: readonly number[]): { readonly count: number; readonly times: number } => {
  const tally = new Map<number, number>()
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1)
  const [[count, times] = [0, 0]] = [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])
  return { count, times }
}

interface Fit {
  /** How many rows the delimiter cuts alike. One that is in a few values only does not count. */
  readonly rows: number
  /** Whether the row at an index is one of those. */
  readonly cutsAlike: (at: number) => boolean
  /** The index of a header that it reveals, over records that go on into the second half of the rows, or -1. */
  readonly header: number
}

/** A header is looked for in this many rows. */
export const SEARCHED = 50

const fitOf = (sample: string, delimiter: string): Fit => {
  const { data, errors } = parse(sample, delimiter, sample.length < SAMPLE_LENGTH)
  const rows = data.slice(0, errors[0]?.row).filter((cells) => cells.length > 1 || cells[0]?.trim())
  const widths = rows.map(({ length }) => length)
  const cut = widths.filter((width) => width > 1)
  const { count, times } = commonest(cut)
  const isUsual = cut.length * 2 > widths.length || count === widths[0] || (times > 1 && count === widths.at(-1))
  // A row that has a likelier delimiter in it is cut in the wrong places.
  const likelier = DELIMITERS.slice(0, DELIMITERS.indexOf(delimiter))
  const header = rows.slice(0, SEARCHED).findIndex((cells, at) => {
    const next = rows[at + 1] ?? []
    return (
      Math.abs(cells.length - next.length) < 2 &&
      widths.includes(next.length, widths.length >> 1) &&
      !likelier.some((other) => [...cells, ...next].some((cell) => cell.includes(other))) &&
      isNamesOver(cells.map(tidy), next.map(tidy))
    )
  })
  return { rows: isUsual ? times : 0, cutsAlike: (at) => widths[at] === count, header }
}

/** One name, over numbers that have decimal commas. */
const ONE_COLUMN = /^[^,;\t|\n]+\n(?:-?\d[\d.]*(?:,\d+)?\n|\n)*-?[\d.,]*$/

const detect = (sample: string): string => {
  if (sample.includes(',') && ONE_COLUMN.test(sample)) return ';'
  const fits = DELIMITERS.map((one) => fitOf(sample, one))
  const most = Math.max(...fits.map(({ rows }) => rows))
  const [best, headed] = [fits.find(({ rows }) => rows === most && most > 0), fits.find(({ header }) => header >= 0)]
  // Details above a table and notes between its records can outnumber the records, so then the header decides.
  const chosen = headed && !(best && (best.header >= 0 || best.cutsAlike(headed.header))) ? headed : best
  return (chosen && DELIMITERS[fits.indexOf(chosen)]) ?? ','
}

/** Excel's way to name the delimiter. */
const DECLARATION = /^"?sep=([^"\n])"?[,;\t]*(?=\n)/i

export interface Split {
  /** Unknown until enough of the text has come. */
  readonly delimiter: string | undefined
  /** Blank lines are among them. */
  readonly rows: readonly TextRow[]
}

/** Cuts the text that `textDecoder` gives into rows, as RFC 4180 does, by any delimiter. */
export const rowSplitter = (given?: string): Stage<string, Split> => {
  let [pending, line, awaited] = ['', 1, SAMPLE_LENGTH]
  let delimiter: string | undefined
  return (part, isLast) => {
    pending += part
    if (!isLast && pending.length < awaited) return { delimiter, rows: [] }
    if (delimiter === undefined) {
      const [declaration = '', declared] = DECLARATION.exec(pending) ?? []
      pending = pending.slice(declaration.length)
      delimiter = given ?? declared ?? detect(pending.slice(0, SAMPLE_LENGTH))
    }
    const { data, errors, rest } = parse(pending, delimiter, isLast)
    const rows = data.map((cells, index) => {
      if (errors[0]?.row === index)
        fail(
          'argument',
          `Line ${line} has a quoted value that ${errors[0].code === 'MissingQuotes' ? 'is never closed' : 'goes on after its closing quote'}.`,
          'Put the whole value in quotes, and double each quote inside it.',
        )
      const row = { line, cells }
      checkLength(
        cells.reduce((length, cell) => length + cell.length + 1, -1),
        line,
      )
      for (const cell of cells) line += countLineEnds(cell)
      line++
      return row
    })
    checkLength(rest.length, line)
    // An unfinished row is parsed again only when it has doubled, which keeps the work linear.
    ;[pending, awaited] = [rest, 2 * rest.length]
    return { delimiter, rows }
  }
}

/** The same for a whole text. */
export const splitRows = (text: string, given?: string): Split => rowSplitter(given)(text, true)
