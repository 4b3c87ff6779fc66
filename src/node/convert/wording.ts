import { explained, toError, type PdfError, type Warning } from '../../core/errors.js'

// The library's messages name its functions and options. Someone at a terminal has files and flags.

const FOR_FLAGS: readonly (readonly [RegExp, string])[] = [
  [/give its code page as the option encoding/, 'name its code page with --encoding'],
  [/For one record on each line, use readJsonLines\./, 'For one record on each line, pass --from jsonl.'],
  [/If it is text, use readCsv\./, 'If it is text, pass --from csv.'],
  [/Use readXls from \S+, or save/, 'Save'],
  [/the option header: false (.*) header: /, '--header-row none $1 --header-row '],
  [/header is (?=\d+, but)/, '--header-row is '],
  [/the option (units|totals)Row: 'skip' or 'keep'/, '--$1-row skip or keep'],
  [/the option header: (?=\d)/, '--header-row '],
  [/, or header: (?=\d)/, ', or --header-row '],
  [/Give it the type 'date' or 'number' in the option columns\./, 'Give --column NAME=date or --column NAME=text.'],
  [/Name one in the option sheet\./, 'Name one with --sheet.'],
  [/Give baseUrl\./, 'Give --base-url.'],
  [/\nThis error has \d+ violations?\. Each has its page and its remedy\./, ''],
  [
    /Give it the option alt, or alt: '' if it is only decoration\./,
    'Give each image an alt, which is empty for decoration, and each svg a title.',
  ],
  [/Add it with addFont, or name another in the option fonts\./, 'Install it, or give its file with --fallback-font.'],
  [/The manual lists what is\./, 'docs/html.md lists what is.'],
]

/** A message without the name of the operation, but with its page. */
export const unwrapped = ({ message, op }: PdfError | Warning): string =>
  FOR_FLAGS.reduce((text, [from, to]) => text.replace(from, to), message.slice(op.length).replace(/^[,:] /, ''))

export const messageOf = (thrown: unknown): string => unwrapped(toError(thrown, '')).trim()

/** A failure whose message is whole already. */
export const failureOf = (what: string): Error => explained(undefined, () => ({ kind: 'argument', what, hint: '' }))

/** Runs `work`, and names the file if it fails. */
export const inFile = async <A>(name: string, work: () => Promise<A> | A): Promise<A> => {
  try {
    return await work()
  } catch (thrown) {
    throw failureOf(`${name}: ${messageOf(thrown)}`)
  }
}
