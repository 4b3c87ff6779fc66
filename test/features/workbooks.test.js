import * as sheetJs from '@e965/xlsx'
import test from 'ava'
import { readXlsx, streamXlsx } from 'foldpdf/data'
import { readXls } from 'foldpdf/data/xls'
import { BUILT_IN, cell, CUSTOM, partsOf, rows, workbook, zipped } from '../support/workbooks.js'

const right = (result) => result.right ?? result.left.message

/** The values of a column of these cells, each as it is typed. */
const valuesOf = (cells, options) => {
  const result = readXlsx(workbook([rows(...cells.map((one) => ['x', one]))], options), {
    header: false,
    otherColumns: 'text',
  })
  return result.right?.map(({ column2 }) => column2 ?? null) ?? result.left.message
}
const inFormat = (format, value, date1904) => valuesOf([cell(value, 1)], { formats: [format], date1904 })[0]

// Day 46000 is 2025-12-09: 25,569 days to 1970, and 20,431 after it.
for (const [format, value, expected, date1904] of [
  ['h:mm', 46000.5, '2025-12-09T12:00:00'],
  ['h:mm', 44538.5, '2025-12-09T12:00:00', true],
  ['h:mm', 0.5, '12:00:00', true],
  ['h:mm', -0.25, '-06:00:00', true],
  ['h:mm', 0.333333, '08:00:00'],
  ['mm:ss.0', 1.25 / 86_400, '00:00:01.250'],
  ['yyyy-mm-dd hh:mm', 46000 + 1.25 / 86_400, '2025-12-09T00:00:01.250'],
  ['[h]:mm', 1.5, '36:00:00'],
  ['[mm]', 1.5, '36:00:00'],
  [46, 1.5, '36:00:00'],
  [45, 1.5, '36:00:00'],
  ['h:mm', 1, '24:00:00'],
  ['h:mm', 1.25, '30:00:00', true],
  [14, 59, '1900-02-28'],
  [14, 60, '1900-02-29'],
  [14, 61, '1900-03-01'],
  [14, -1, '1899-12-29'],
  [14, 0, '1904-01-01', true],
  [14, 3e6, '3000000'],
  [[14, '0.00'], 46000, '46000'],
  [[2, 'd/m/yy'], 46000, '2025-12-09'],
  ['#,##0.00 SEK', 46000, '46000'],
  ['Standard', 46000, '46000'],
  ['"a;d"0', 46000, '46000'],
  ['[<1]h:mm;0.00', 0.5, '12:00:00'],
  ['[<1]h:mm;0.00', 46000, '46000'],
  ['[=0]"never";d/m/yy', 46000, '2025-12-09'],
  ['[$-411]ggge"年"', 46000, '2025-12-09'],
  ['ว/ด/ปปปป', 46000, '2025-12-09'],
  ['00000_);@', 1234, '01234'],
])
  test(`${value} in the format ${format}${date1904 ? ', counted from 1904,' : ''} is ${expected}`, (t) => {
    t.is(inFormat(format, value, date1904), expected)
  })

test('a cell has only the text that is part of it', (t) => {
  const choice = (a, b) =>
    `<mc:AlternateContent><mc:Choice Requires="x">${a}</mc:Choice><mc:Fallback>${b}</mc:Fallback></mc:AlternateContent>`
  const strings = [
    '<r><rPr><b/></rPr><t xml:space="preserve">Desk </t></r>\n <r><t>lamp</t></r>',
    '<t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr fontId="0"/>',
    '<t>a_x000D__x000A_b _x005F_x0041_ _xD83D__xDE00_</t>',
    '<r><t>_x00</t></r><r><t>41_</t></r>',
    '',
    choice('<r><t>new</t></r>', '<r><t>old</t></r>'),
  ]
  const cases = [
    ...['Desk lamp', '東京', 'a\nb _x0041_ 😀', '_x0041_', null, 'old'].map((text, at) => [
      `<c t="s"><v>${at}</v></c>`,
      text,
    ]),
    ['<c t="inlineStr"><v>1.0</v><is><t>1.</t></is></c>', '1.'],
    ['<c t="inlineStr"><v>alone</v></c>', 'alone'],
    ['<c><is><t>007</t></is></c>', '007'],
    ['<c t="s"><v>0</v><is><t>other</t></is></c>', 'Desk lamp'],
    ['<c t="str"><f>A1&amp;"b"</f><v><![CDATA[a<b]]></v></c>', 'a<b'],
    ['<c t="str"><f>""</f><v></v></c>', null],
    ['<c t="s"><v> </v></c>', null],
    ['<c><v> </v></c>', null],
    ['<c><v>0x10</v></c>', '0x10'],
    ['<c><v>\n1.5E+3\n</v><extLst><ext><v>9</v></ext></extLst></c>', '1500'],
    ['<c t="b"><v>TRUE</v></c>', 'true'],
    ['<c t="b"><v>0</v></c>', 'false'],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '#DIV/0!'],
  ]
  t.deepEqual(
    valuesOf(
      cases.map(([xml]) => xml),
      { strings },
    ),
    cases.map(([, text]) => text),
  )
})

test('dates in ISO 8601 are read as their serial numbers are', (t) => {
  const cases = [
    [0, '2026-03-25T00:00:00.000Z', '2026-03-25'],
    [1, '2026-03-25T14:05:04.9999997', '2026-03-25T14:05:05'],
    [1, '1850-01-02T00:00:00', '1850-01-02'],
    [1, '1900-01-01', '1900-01-01'],
    [2, '1899-12-31T14:05:00', '14:05:00'],
    [0, '14:05:00.250', '14:05:00.250'],
    [3, 'PT36H30M', '36:30:00'],
  ]
  for (const date1904 of [false, true])
    t.deepEqual(
      valuesOf(
        cases.map(([style, text]) => `<c s="${style}" t="d"><v>${text}</v></c>`),
        { formats: [22, 20, 46], date1904 },
      ),
      cases.map(([, , expected]) => expected),
    )
})

test('a formula that has no saved result is an error that names its cell', (t) => {
  for (const xml of [
    '<c><f>1+1</f></c>',
    '<c><f>1+1</f><v/></c>',
    '<c t="str"><f>A1</f></c>',
    '<c t="b"><f>A1</f></c>',
  ])
    t.regex(valuesOf([1, xml]), /cell B2 has no saved result/)
})

const TABLE = rows(['item', 'day'], ['Lamp', cell(46000, 1)])
const RECORDS = [{ item: 'Lamp', day: '2025-12-09' }]

test('rows and cells are placed with or without their references', (t) => {
  const at = (reference, value) => cell(value).replace('<c', `<c r="${reference}"`)
  const read = (xml, options) => right(readXlsx(workbook([xml]), options))
  const bare = `<row/><row>${cell('a')}<c/>${cell('b')}</row><row>${cell(1)}<c/>${cell(2)}</row>`
  t.deepEqual(read(bare, { header: 2 }), [{ a: 1, b: 2 }])
  t.deepEqual(read(`<row>${at('b5', 'a')}${cell('b')}</row><row>${at('$C$6', 2)}</row>`, { header: 5 }), [
    { a: null, b: 2 },
  ])
  t.deepEqual(read(`${rows(['a', 'b'])}<row r="2">${at('A2', 1)}</row><row r="2">${at('B2', 2)}</row>`), [
    { a: 1, b: 2 },
  ])
  t.regex(read(`<row>${cell(1)}${cell(2)}</row>`), /Row 1 looks like a record.*header: false/)
})

test('a workbook gives its data, or says why it has none', async (t) => {
  const read = (sheets, options) => right(readXlsx(workbook(sheets, { formats: [14] }), options))
  t.deepEqual(read([{ rows: TABLE, state: 'show' }]), RECORDS)
  t.deepEqual(read([{ type: 'chartsheet' }, TABLE]), RECORDS)
  t.regex(read([{ type: 'chartsheet' }, TABLE], { sheet: 0 }), /"S1" is a chart/)
  const hidden = ['', { rows: TABLE, state: 'hidden' }, { rows: TABLE, state: 'veryHidden' }]
  t.regex(read(hidden), /Only hidden sheets have data: "S2", "S3".*option sheet/)
  t.deepEqual(read(hidden, { sheet: 'S3' }), RECORDS)
  await t.throwsAsync(streamXlsx(workbook(hidden)).next(), { message: /Only hidden sheets/ })
  const errors = ['#NULL!', '#DIV/0!', '#N/A']
  const failed = errors.map((text) => [`<c t="e"><v>${text}</v></c>`])
  t.regex(read([rows(...failed)]), /Row 1 looks like a record.*#NULL!/)
  t.deepEqual(
    read([rows(...failed)], { header: false }),
    errors.map((column1) => ({ column1 })),
  )
  t.deepEqual(
    read([rows(['result'], ...failed)]),
    errors.map((result) => ({ result })),
  )
})

const edited = (change) =>
  zipped(
    Object.fromEntries(Object.entries(partsOf([TABLE], { formats: [14] })).flatMap(([name, xml]) => change(name, xml))),
  )
const replacing = (from, to) => (name, xml) => [[name, xml.replace(from, to)]]

for (const [how, change] of Object.entries({
  'prefixes on its elements': (name, xml) => [
    [name, xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replace('xmlns=', 'xmlns:x=')],
  ],
  'the namespaces of Strict': replacing(/schemas.openxmlformats.org\/(\w+)\/2006/g, 'purl.oclc.org/ooxml/$1'),
  'absolute targets': replacing(/Target="(?!xl)/g, 'Target="/XL/'),
  'targets that lead up and down': replacing('Target="worksheets/', 'Target="./a/b/../..\\worksheets\\'),
  'an escaped target': (name, xml) => [[name.replace('sheet1', 'my sheet'), xml.replace('sheet1', 'my%20sheet')]],
  'no list of its parts': (name, xml) => (name === '_rels/.rels' ? [] : [[name, xml]]),
  'styles that are not listed': replacing(/<Relationship [^>]*styles"[^>]*>/, ''),
  'styles in alternative forms': replacing(
    /<xf numFmtId="14".*?>/,
    '<mc:AlternateContent><mc:Choice><xf numFmtId="2"/></mc:Choice><mc:Fallback>$&</mc:Fallback></mc:AlternateContent>',
  ),
  'parts in UTF-16': (name, xml) => [[name, Buffer.from(`\uFEFF${xml}`, 'utf16le')]],
}))
  test(`a workbook with ${how} is read`, (t) => {
    t.deepEqual(right(readXlsx(edited(change))), RECORDS)
  })

const two = (number) => String(number).padStart(2, '0')

/** What SheetJS takes a serial number for, in the spelling of the readers. */
const momentOf = (value, isElapsed, date1904) => {
  const { D, y, m, d, H, M, S, u } = sheetJs.SSF.parse_date_code(value, { date1904 })
  const clock = `${two(isElapsed ? 24 * D + H : H)}:${two(M)}:${two(S)}${u > 0.0005 ? u.toFixed(3).slice(1) : ''}`
  return isElapsed ? clock : `${y}-${two(m)}-${two(d)}T${clock}`.replace('T00:00:00', '')
}

/** Where SheetJS cannot say whether a format is for dates. */
const IS_DATE = new Map([
  // Its table lacks the East Asian and Thai ids of ECMA-376 part 1, 18.8.30.
  ...BUILT_IN.moments.filter((id) => (id > 22 && id < 45) || id > 47).map((id) => [id, true]),
])
const ELAPSED = [46, 79, ...CUSTOM.moments.filter((code) => /^\[[hms]/.test(code))]
// The readers keep the zeros of these codes, which SheetJS has in a cell's text only.
const CODES = ['00000', '000-00-0000']

for (const date1904 of [false, true])
  test(`every format gives what SheetJS reads, counted from ${date1904 ? 1904 : 1900}`, (t) => {
    const formats = [BUILT_IN, CUSTOM].flatMap(({ numbers, moments }) => [...numbers, ...moments])
    const values = [46000, 46106.5, 1234 + 1001 / 1024 / 32, 61]
    const cells = formats.map((_, at) => values.map((value) => cell(value, at + 1)))
    const file = workbook([rows(...cells)], { formats, date1904 })
    const theirs = sheetJs.read(file, { dense: true, cellNF: true }).Sheets.S1['!data']
    const ours = readXlsx(file, { header: false, otherColumns: 'text' }).right
    formats.forEach((format, at) => {
      const expected = theirs[at].map(({ v, w, z }) => {
        if (IS_DATE.get(format) ?? sheetJs.SSF.is_date(z ?? '')) return momentOf(v, ELAPSED.includes(format), date1904)
        // Like a spreadsheet, the readers keep 15 digits.
        return CODES.includes(format) && Number.isInteger(v) ? w : String(Number(v.toPrecision(15)))
      })
      t.deepEqual(Object.values(ours[at]), expected, String(format))
    })
  })

test('an .xls workbook is read as an .xlsx one is, and leaves SheetJS as it was', (t) => {
  const formats = ['h:mm', '[mm]', '0.00 "SEK"', '0.0000']
  const values = [...formats.map((z) => ({ t: 'n', v: 46000.5, z })), { t: 'e', v: 7 }]
  const book = sheetJs.utils.book_new(sheetJs.utils.aoa_to_sheet([[...'abcde'], values]))
  const container = sheetJs.CFB.read(sheetJs.write(book, { type: 'buffer', bookType: 'xls' }), { type: 'buffer' })
  const entry = sheetJs.CFB.find(container, '/Workbook')
  const stream = (entry.content = Buffer.from(entry.content))
  // SheetJS writes no East Asian id, so the last XF record (0xE0) that has a format gets that of a Japanese date.
  const styles = []
  for (let at = 0; at < stream.length; at += 4 + stream.readUInt16LE(at + 2))
    if (stream.readUInt16LE(at) === 0xe0 && stream.readUInt16LE(at + 6) > 0) styles.push(at + 6)
  stream.writeUInt16LE(57, styles.at(-1))
  const table = { ...sheetJs.SSF.get_table() }
  t.deepEqual(right(readXls(sheetJs.CFB.write(container, { type: 'buffer' }))), [
    { a: '2025-12-09T12:00:00', b: '1104012:00:00', c: 46000.5, d: '2025-12-09T12:00:00', e: '#DIV/0!' },
  ])
  t.deepEqual(sheetJs.SSF.get_table(), table)
})
