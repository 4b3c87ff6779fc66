import { readFileSync } from 'node:fs'
import * as sheetJs from '@e965/xlsx'
import test from 'ava'
import {
  addRecords,
  createDoc,
  endReport,
  pipe,
  renderOrThrow,
  renderStream,
  report,
  seq,
  startReport,
  table,
} from 'foldpdf'
import { barChart } from 'foldpdf/charts'
import {
  readCsv,
  readJson,
  readJsonLines,
  readXlsx,
  streamCsv,
  streamJsonLines,
  streamXlsx,
  toRows,
  writeCsv,
} from 'foldpdf/data'
import { readMdb } from 'foldpdf/data/mdb'
import { readXls } from 'foldpdf/data/xls'
import { pageTexts } from '../support/readers.js'

const right = (result) => result.right ?? result.left.message
const message = (result) => result.left?.message ?? 'It did not fail.'
const column = (values, options) => {
  const result = readCsv(`n\tv\n${values.map((value) => `1\t${value}`).join('\n')}`, options)
  return result.right?.map(({ v }) => v) ?? result.left.message
}
const collect = async (batches) => {
  const all = []
  for await (const batch of batches) all.push(batch)
  return all
}
function* inParts(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
}

const CLEAN = 'Name,Zip,Day,Amount\nZoë,01234,2026-03-25,1234.5\n"Li, J",90210,2026-02-01,-20.25\n'
const RECORDS = [
  { Name: 'Zoë', Zip: '01234', Day: '2026-03-25', Amount: 1234.5 },
  { Name: 'Li, J', Zip: '90210', Day: '2026-02-01', Amount: -20.25 },
]

const SAVED = {
  'as it is': CLEAN,
  'with a byte order mark': `\uFEFF${CLEAN}`,
  'in UTF-16': Buffer.from(`\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'in big-endian UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
  'on an old Mac': CLEAN.replaceAll('\n', '\r').normalize('NFD'),
  'in German': 'Name;Zip;Day;Amount\nZoë;01234;25.03.2026;1.234,50\nLi, J;90210;01.02.2026;20,25-',
  'in America': 'Name, Zip, Day, Amount\nZoë, ="01234", 3/25/2026, "1,234.50"\n"Li, J", 90210, 2/1/2026, (20.25)',
  'in French': 'sep=|\nName|Zip|Day|Amount\nZoë|01234|25 mars 2026|1\u202F234,5\nLi, J|90210|1er févr. 2026|−20,25',
  'under a title': `Sales; all shops\n\n${CLEAN}`,
  'under details': `Sales,,,\nExported:,2026-04-01,,\nBy,Accounts,,\n${CLEAN}`,
  'under group names': `Customer,,Order,\n${CLEAN}`,
  'with empty rows and columns': `\n${CLEAN.replace(/^(?=.)/gm, ',').replaceAll('\n', ',\n  \n')},,,,,\n`,
  'from a chat': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
}

for (const [how, file] of Object.entries(SAVED))
  test(`CSV saved ${how} gives the same records, also byte by byte`, async (t) => {
    t.deepEqual(right(readCsv(file)), RECORDS)
    t.deepEqual(await collect(streamCsv(inParts(Buffer.from(file), 1))), [RECORDS])
  })

test('the header is told from what is above and below it', (t) => {
  t.deepEqual(right(readCsv(',a,b\nx,y,z\nu,v,w')).at(0), { column1: 'x', a: 'y', b: 'z' })
  t.deepEqual(right(readCsv('Sales\nShop,2025,2026\nA,1,2')), [{ Shop: 'A', 2025: 1, 2026: 2 }])
  t.deepEqual(right(readCsv('Stock\n\nitem,n\nA,1')), [{ item: 'A', n: 1 }])
  t.deepEqual(right(readCsv('#,item\n1,A')), [{ '#': 1, item: 'A' }])
  t.deepEqual(right(readCsv('Amount\n1,5\n2,25\n')), [{ Amount: 1.5 }, { Amount: 2.25 }])
  t.deepEqual(right(readCsv('a,b\nc,d\n1,2', { header: 2 })), [{ c: 1, d: 2 }])
  t.deepEqual(right(readCsv('1,2', { header: false, columns: { x: 'text' }, otherColumns: 'auto' })), [
    { x: '1', column2: 2 },
  ])
  t.is(JSON.stringify(right(readCsv('a,a,__proto__\n1,2,3'))), '[{"a":1,"a 2":2,"__proto__":3}]')
  t.deepEqual(right(readCsv('a,b\n')), [])
  t.deepEqual(right(readCsv('Stock\nDate,2026-01-01\nBy,Accounts\n\nitem,n\nA,1')), [{ item: 'A', n: 1 }])
  t.is(right(readCsv('item,n\n\nA,n/a\n\nB,1')).length, 2)
  t.regex(message(readCsv('a\n1,5\n2,5\nx y')), /Line 2 has more values/)
})

test('columns are found whatever their case and order', (t) => {
  const columns = { unitPrice: 'decimal', item: { title: 'Article' }, note: { optional: true } }
  const expected = [{ unitPrice: '1.50', item: 'A', note: null }]
  t.deepEqual(right(readCsv('ARTICLE ,x,Unit Price\nA,0,€1.50', { columns })), expected)
  t.deepEqual(right(readJson('[{ "unit_price": "1.50", "article": "A" }]', { columns })), expected)
  t.regex(message(readCsv('a,b\n1,2', { columns })), /no column "unitPrice".*"a", "b"/)
})

test('a code page is asked for, and then read', (t) => {
  const file = Buffer.from('a\nb\n\x80 \xE9', 'latin1')
  t.regex(message(readCsv(file)), /Line 3 is not valid UTF-8.*option encoding/)
  t.regex(
    message(readCsv(Buffer.from('a\nb\x9A', 'latin1'), { encoding: 'iso-8859-2' })),
    /Line 2 is not valid ISO-8859-2/,
  )
  t.is(right(readCsv(file, { encoding: 'windows-1252' }))[1].a, '€ é')
  t.is(right(readCsv(Buffer.from('a\n\x93\xFA', 'latin1'), { encoding: 'cp932' }))[0].a, '日')
  t.is(right(readCsv(Buffer.from('\uFEFFa\né'), { encoding: 'windows-1251' }))[0].a, 'é')
})

test('what is ambiguous stays as typed, or its option is asked for', (t) => {
  t.deepEqual(column(['01/02/2026']), ['01/02/2026'])
  t.deepEqual(column(['13/02/2026', '02/13/2026']), ['13/02/2026', '02/13/2026'])
  t.deepEqual(column(['01/02/2026 2:05 PM'], { dateOrder: 'mdy' }), ['2026-01-02T14:05:00'])
  t.regex(column(['01/02/2026'], { columns: { v: 'date' } }), /Line 2, column "v".*dateOrder/)
  t.regex(column(['1.234']), /Line 2.*option decimal/)
  t.deepEqual(column(['1.234'], { decimal: ',' }), [1234])
  t.deepEqual(right(readCsv('a;b\n1.234;0,5')), [{ a: 1234, b: 0.5 }])
  t.deepEqual(right(readCsv('a,b\n1.234,x')), [{ a: 1.234, b: 'x' }])
  t.regex(message(readCsv('Order date,b\n46106,x')), /"Order date".*'date' or 'number'/)
  t.regex(message(readCsv('Details,Values\nitem,n\nA,1\nB,2')), /Line 2.*header: 2/)
  t.regex(message(readCsv('item,n\n,-\nA,1')), /Line 2.*unitsRow/)
  t.regex(message(readCsv(`${CLEAN}Total,,,1214.25`)), /Line 4.*totalsRow/)
  t.deepEqual(right(readCsv(`${CLEAN}Total,,,1214.25`, { totalsRow: 'skip' })), RECORDS)
  t.regex(message(readCsv(CLEAN.replace('\n', '\n,,,EUR\n'))), /Line 2.*unitsRow/)
})

test('codes are no numbers, and types convert exactly', (t) => {
  for (const code of [
    '007',
    '+4915112345678',
    '4111111111111111',
    '12E3',
    '192.168.100.200',
    '10²',
    '(1)',
    '30/02/2026',
    '12345678901234567.89',
  ])
    t.deepEqual(column([code]), [code])
  t.deepEqual(column(['1', 'n/a', '１２．５']), [1, 'n/a', 12.5])
  t.deepEqual(column(['1', 'n/a'], { missing: ['n/a'] }), [1, null])
  t.deepEqual(column(['1.5e-3', '12.5%', '-$1,23,456.70', '12345678901234567.89'], { columns: { v: 'decimal' } }), [
    '0.0015',
    '0.125',
    '-123456.70',
    '12345678901234567.89',
  ])
  t.deepEqual(
    column(['46106', '20260325', 'March 25, 2026', '2026年3月25日'], { columns: { v: 'date' } }),
    Array(4).fill('2026-03-25'),
  )
  t.regex(column(['$1', '€1'], { columns: { v: 'number' } }), /Line 3.*not in \$/)
  t.regex(column(['12345678901234567'], { columns: { v: 'number' } }), /more digits/)
})

test('faults name their line, and limits their size', (t) => {
  t.regex(message(readCsv('a,b\n"x\ny",1\n"open,2\n')), /Line 4 .*never closed/)
  t.regex(message(readCsv('a,b\n1,2\n1,2,3\n1,2')), /Line 3 has more values/)
  t.regex(message(readJson('[\n{"a":1},\n{"a":NaN}]')), /Line 3 is not JSON/)
  t.regex(message(readJsonLines('{"a":1}\n\n7')), /line 3 cannot be 7/)
  t.regex(message(readCsv('')), /empty/)
  t.regex(message(readCsv('a', { delimeter: ';' })), /Did you mean "delimiter"/)
  t.is(readJson('['.repeat(100_000)).left.kind, 'limit')
  t.is(readCsv(`a\n"${'x'.repeat(21_000_000)}`).left.kind, 'limit')
  t.is(readCsv(','.repeat(20_000)).left.kind, 'limit')
  t.regex(message(readMdb(Buffer.from(CLEAN))), /no Access database/)
  t.regex(message(readMdb(Buffer.from('\0\x01\0\0Standard Jet DB\0'))), /cannot be read/)
})

test('JSON keeps its types and its digits, and its records get all keys', (t) => {
  const expected = [
    { id: '12345678901234567890', zip: '90210', tags: null },
    { id: 2, zip: null, tags: ['a'] },
  ]
  const lines = ['{ "id": 12345678901234567890, "zip": "90210" }', '{ "id": 2, "tags": ["a"], }']
  t.deepEqual(right(readJson(`// Export\n{ "data": [${lines}] }`)), expected)
  t.deepEqual(right(readJsonLines(lines.join('\r\n'))), expected)
  t.deepEqual(right(readJson('[["a", "b"], [1, "x"]]')), [{ a: 1, b: 'x' }])
  t.regex(message(readJson('{ "page": 1, "items": [{ "a": 1 }] }')), /option list.*"items"/)
})

const workbook = (bookType, sheets, date1904 = false) => {
  const book = { ...sheetJs.utils.book_new(), Workbook: { WBProps: { date1904 } } }
  for (const [name, rows] of Object.entries(sheets))
    sheetJs.utils.book_append_sheet(book, sheetJs.utils.aoa_to_sheet(rows), name)
  return sheetJs.write(book, { type: 'buffer', bookType, compression: true, bookSST: true })
}
const formatted = (v, z) => ({ t: 'n', v, z })

for (const [type, read] of Object.entries({ xlsx: readXlsx, xls: readXls }))
  test(`an .${type} workbook gives dates and leading zeros, from the sheet with the table`, (t) => {
    for (const shift of [0, 1462]) {
      const rows = [
        ['Sales'],
        [],
        Object.keys(RECORDS[0]),
        ['Zoë', formatted(1234, '00000'), formatted(46106 - shift, 'm/d/yy'), formatted(1234.5, '#,##0.00 "days"')],
        ['Li, J', '90210', formatted(46054 - shift, 'dd\\.mm\\.yyyy'), -20.25],
      ]
      const file = workbook(
        type,
        { Cover: [['Exported today']], Sales: rows, Times: [['at'], [formatted(0.75, 'h:mm')]] },
        shift > 0,
      )
      t.deepEqual(right(read(file)), RECORDS)
      t.deepEqual(right(read(file, { sheet: 'times' })), [{ at: '18:00:00' }])
      t.regex(message(read(file, { sheet: 3 })), /no sheet 3.*"Cover", "Sales"/)
      t.is(read(file.subarray(0, file.length >> 1)).left.kind, 'argument')
      t.regex(message(readCsv(file)), /readXls/)
    }
  })

test('a workbook that inflates past the limit, or past what it declares, is refused', (t) => {
  const declaring = (size) => {
    const file = workbook('xlsx', {
      A: [
        ['a', 'b'],
        [1, 2],
      ],
    })
    // In a zip's directory the size is at byte 24 of an entry, and the name at byte 46.
    file.writeUInt32LE(size, file.lastIndexOf('xl/worksheets/sheet1.xml') - 46 + 24)
    return readXlsx(file)
  }
  t.regex(message(declaring(600e6)), /more than 500 MB/)
  t.regex(message(declaring(10)), /more than it declares/)
})

test('an Access database gives what mdb-export does', (t) => {
  // The package mdb is installed for this file alone.
  const file = readFileSync(new URL('test/fruit.mdb', import.meta.resolve('mdb')))
  t.regex(message(readMdb(file)), /"Fruit", "Fruit Salad".*option table/)
  t.like(right(readMdb(file, { table: 'Fruit' }))[1], { Fruit: 'Apricot', Fiber: 2, Sugar: 8, 'Vit A': 420 })
  t.deepEqual(right(readMdb(file, { table: 'fruit salad', columns: { fruit: 'text' } }))[5], {
    fruit: 'Grapefruit, Red',
  })
})

test('streams give the records of the whole file, in batches', async (t) => {
  const records = Array.from({ length: 4321 }, (_, n) => ({ n, text: `é "${n}",\nand more`, amount: n / 4 }))
  const files = [
    [streamCsv, Buffer.from(right(writeCsv(records)))],
    [streamJsonLines, Buffer.from(records.map((record) => JSON.stringify(record)).join('\n'))],
    [streamXlsx, workbook('xlsx', { A: toRows(records) })],
  ]
  for (const [stream, file] of files)
    for (const source of [inParts(file, 997), new Response(file).body]) {
      const batches = await collect(stream(source))
      t.deepEqual(
        batches.map(({ length }) => length),
        [1000, 1000, 1000, 1000, 321],
      )
      t.is(JSON.stringify(batches.flat()), JSON.stringify(records))
    }
})

test('a stream reads no further than it must, closes its source, and throws a PdfError', async (t) => {
  const endless = (line) =>
    new ReadableStream({ pull: (to) => to.enqueue(Buffer.from(line.repeat(500))), cancel: () => t.pass() })
  t.plan(5)
  const batches = streamCsv(endless('a,b\n'))
  t.is((await batches.next()).value.length, 1000)
  await batches.return()
  await t.throwsAsync(collect(streamJsonLines(endless('{]\n'))), { name: 'PdfError', message: /Line 1 / })
  await t.throwsAsync(collect(streamCsv(new ReadableStream({ pull: (to) => to.error(new Error('Lost')) }))), {
    message: /Lost/,
  })
})

test('records feed tables, reports, charts and streamed reports', async (t) => {
  const records = right(readCsv(SAVED['in German']))
  const columns = [
    { key: 'Day', format: { dateStyle: 'medium' } },
    { key: 'Amount', total: 'sum' },
  ]
  const doc = pipe(createDoc(), seq(table(toRows(records)), report(records, { columns }), barChart(records)))
  t.regex(pageTexts(renderOrThrow(doc)).join(), /01234[^]*Mar 25, 2026[^]*1214\.25[^]*Li, J/)
  async function* steps() {
    yield startReport({ columns })
    for await (const batch of streamCsv(CLEAN)) yield addRecords(batch)
    yield endReport()
  }
  t.regex(
    pageTexts(new Uint8Array(await new Response(renderStream(createDoc(), steps())).arrayBuffer())).join(),
    /1214\.25/,
  )
})

test('written text that looks like a formula stays text, and comes back as it was', (t) => {
  const records = ['=1+1', '+A1', '-A1', '@SUM(A1)', "'=A1", 'a;=B1', '="x"'].map((text) => ({ '=key': text, n: -1.5 }))
  const text = right(writeCsv(records))
  t.deepEqual(text.split('\r\n').slice(0, 7), [
    "'=key,n",
    ...["'=1+1", "'+A1", "'-A1", "'@SUM(A1)", "''=A1", '"a;=B1"'].map((field) => `${field},-1.5`),
  ])
  t.deepEqual(right(readCsv(text)), records)
  t.is(
    right(writeCsv([[1.5, '-2.50', new Date(0), null, true]], { decimal: ',', bom: true })),
    '\uFEFF1,5;-2,50;1970-01-01;;true\r\n',
  )
  t.regex(message(writeCsv([{ a: NaN }])), /Row 0, column a, cannot be NaN/)
})
