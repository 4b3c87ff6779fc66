// What the command prints for a cell is what LibreOffice shows, but for the differences that are listed with their reasons.
import { pathToFileURL } from 'node:url'
import test from 'ava'
import { workspace } from '../support/command.js'
import { BUILT_IN, cell, CUSTOM, rows, workbook } from '../support/workbooks.js'
import { run } from './programs.js'

const VALUES = {
  numbers: [1234.567, -1234.567, 0, 1, 0.375, -0.004, 987654321, 'abc'],
  moments: [46000.5, 46106.58686342593, 46000.043094132, 61.25, 0.75, -5000.25, 'abc'],
}
const FORMATS = Object.entries(VALUES)
  .flatMap(([kind, values]) => [...BUILT_IN[kind], ...CUSTOM[kind]].map((format) => ({ format, values })))
  .concat(
    ['C0A', 405, 415, 419, 422].map((locale) => ({ format: `[$-${locale}]d mmmm yyyy`, values: [46000, 46106] })),
    { format: 'h:mm a/p', values: [0.1, 0.6] },
    ['0', '#,##0.00'].map((format) => ({ format, values: [1234567890123456, -1234567890123999] })),
  )

const idsFrom = (from, to) => BUILT_IN.moments.filter((id) => id >= from && id <= to)
const AS_ISO = [14, idsFrom(27, 31), 36, idsFrom(50, 58), 71, 81, '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy']

/** The format that LibreOffice is given, where it is not that of the command. */
const STAND_INS = new Map([
  // These follow the locale of whoever opens the workbook. A PDF has no such locale, so they are in ISO 8601.
  ...AS_ISO.flat().map((format) => [format, 'yyyy-mm-dd']),
  ...[22, 77].map((format) => [format, 'yyyy-mm-dd hh:mm']),
  ['[$-F400]h:mm:ss\\ AM/PM', 'hh:mm:ss'],
  // LibreOffice and SheetJS have the Thai ids one place later than ECMA-376 part 1, 18.8.30. These are their Latin twins.
  ...Object.entries({ 72: 15, 73: 16, 74: 17, 75: 20, 76: 21, 78: 45, 79: 46, 80: 47 }).map(([id, twin]) => [
    +id,
    twin,
  ]),
])

/** Gives the right text where LibreOffice's is another. */
const DIFFERENCES = {
  'the point of a format is always shown (18.8.31)': ({ format }, shown) =>
    format === '#.##' && !/[.a-z]/.test(shown) && `${shown}.`,
  'Excel fills all places of a zero in engineering notation': ({ format, value }) =>
    format === 48 && value === 0 && '000.0E+0',
  'LibreOffice loses the sign after two conditions': ({ format, value }, shown) =>
    /^\[>?=1/.test(format) && value < 0 && /[1-9]/.test(shown) && `-${shown}`,
  'numfmt, like Excel, takes the last convergent of a fraction, and LibreOffice the nearest': ({ format, value }) =>
    format === '# ???/???' && Math.abs(value) === 1234.567 && `${Math.trunc(value)}55/97`,
  'LibreOffice does not read fractions of elapsed seconds': ({ format, value }) =>
    format === '[ss].00' && typeof value === 'number' && (value * 86_400).toFixed(2),
  'the days of 1900 start at 1, so a time below that has no day': ({ value, date1904 }) =>
    !date1904 && value === 0.75 && '18:00:00',
}

/** The text after each key, without spaces: those that align figures mean nothing in a table. */
const byKey = (text) =>
  Array.from(text.replace(/key\s+value/g, '').matchAll(/k\d+k([^]*?)(?=k\d+k|$)/g), ([, own]) => own.replace(/\s/g, ''))

test('the command prints every built-in format, and the usual custom ones, as LibreOffice does', async (t) => {
  const [days1900, days1904] = [false, true].map((date1904) =>
    FORMATS.flatMap(({ format, values }, at) =>
      (date1904 ? values.filter((value) => value === 46000.5 || value === 0.75) : values).map((value) => ({
        format,
        value,
        date1904,
        style: at + 1,
      })),
    ),
  )
  const file = (cases, formatOf) =>
    workbook([rows(['key', 'value'], ...cases.map(({ value, style }, at) => [`k${at}k`, cell(value, style)]))], {
      formats: FORMATS.map(({ format }) => formatOf(format)),
      date1904: cases[0].date1904,
    })
  const { cwd, path, write, read, pdf } = workspace(t)
  for (const [name, cases] of Object.entries({ days1900, days1904 })) {
    write(
      `${name}.xlsx`,
      file(cases, (format) => format),
    )
    write(
      `${name}-shown.xlsx`,
      file(cases, (format) => STAND_INS.get(format) ?? format),
    )
  }
  // Tabs, no quotes, and UTF-8.
  const filter = 'csv:Text - txt - csv (StarCalc):9,,76'
  const profile = `-env:UserInstallation=${pathToFileURL(path('profile'))}`
  run('soffice', [profile, '--headless', '--convert-to', filter, 'days1900-shown.xlsx', 'days1904-shown.xlsx'], {
    cwd,
    env: { ...process.env, LC_ALL: 'en_US.UTF-8' },
  })
  const used = new Set()
  for (const [name, cases] of Object.entries({ days1900, days1904 })) {
    const shown = byKey(String(read(`${name}-shown.csv`)))
    const printed = byKey(run('pdftotext', ['-raw', '-', '-'], { input: await pdf([`${name}.xlsx`, '--footer', '']) }))
    t.deepEqual([shown.length, printed.length], [cases.length, cases.length])
    const wrong = cases.flatMap((one, at) => {
      if (printed[at] === shown[at]) return []
      const [reason] = Object.entries(DIFFERENCES).find(([, right]) => right(one, shown[at]) === printed[at]) ?? []
      if (reason) used.add(reason)
      return reason ? [] : `${one.value} in ${one.format}: ${printed[at]}, not ${shown[at]}`
    })
    t.deepEqual(wrong, [])
  }
  t.deepEqual([...used].sort(), Object.keys(DIFFERENCES).sort())
})
