import * as sheetJs from '@e965/xlsx'
import test from 'ava'
import { createSheet, enterRows, enterSheet, readCsv, readJson, readXlsx, sheetRecords, streamCsv } from 'foldpdf/data'
import { readXls } from 'foldpdf/data/xls'

const right = (result) => result.right ?? result.left.message
const ASKS = /looks like a record, not a header.*option header: false/

const WITHOUT_HEADER = {
  German: '18.09.2017;Shop A;-33,87\n19.09.2017;Shop B;-1,20\n20.09.2017;Pay;1.500,00',
  American: '"09/18/2017","-33.87","*","","SHOP A"\n"09/19/2017","-1.20","*","","SHOP B"',
  Australian: '18/09/2017,"-33.87","Shop A","+966.13"\n19/09/2017,"-1.20","Shop B","+964.93"',
  Dutch:
    '123456789\tEUR\t20170918\t1000,00\t966,13\t-33,87\tShop A\n123456789\tEUR\t20170919\t966,13\t964,93\t-1,20\tB',
  Polish: '18 wrz 2017;Sklep;-33,87 zł\n2 paź 2017;Kiosk;-1,20 zł',
  Indian: '18-SEP-17,Shop A,"1,33,000.00 Dr"\n19-SEP-17,Pay,20.00 Cr',
  Japanese: '2017年9月18日,店,3387円\n2017年9月19日,駅,120円',
  'with debit and credit': 'Shop A,33.87,\nPay,,1500.00',
  'with a booking that is pending': 'pending;Shop A;-33,87\n19.09.2017;Shop B;-1,20\n20.09.2017;Pay;5,00',
  'with an opening balance': '01.09.2017;;;1000,00\n18.09.2017;Shop A;-33,87;966,13\n19.09.2017;B;-1,20;964,93',
  'with lines that go on': '18.09.2017;Shop A;-33,87\nCard 1\nTown\n19.09.2017;Shop B;-1,20\nCard 1\nTown',
  'with a summary below': '18.09.2017;Shop A;-33,87\n19.09.2017;Shop B;-1,20\n\nIn;Out;Count\n0,00;35,07;2',
  'under a title': 'Bookings\n\n18.09.2017;Shop A;-33,87\n19.09.2017;Shop B;-1,20',
  'of one booking': '18.09.2017;Shop A;-33,87',
  'of one booking with many words': '18.09.2017;Card;Shop A;Town;EUR;Booked;-33,87',
  'of ages': 'Ann,30\nBob,25',
  'of years of birth': 'Ann,1990\nBob,1985',
  'of numbers': '1,2,3\n4,5,6',
  'of one column': '12\n7\n9',
  'of times': 'Ann,08:30\nBob,9:15',
  'of references': 'INV-001,Ann\nINV-002,Bob',
  'of addresses': 'Ann,a@example.com\nBob,b@example.org',
  'of text that repeats': 'Ann,London\nBob,London\nCy,Paris\nDi,London',
  'in Persian digits': '۱۴۰۴/۱۰/۲۵,خرید,۴۵۰۰۰\n۱۴۰۴/۱۰/۲۶,حقوق,۱۲۰۰۰۰',
  'in Arabic digits': 'متجر,٤٥٫٢٠\nراتب,١٢٠٠٫٠٠',
  'in Devanagari digits': 'चाय,४५\nदूध,१२०',
  'of account numbers': 'Ann;DE89370400440532013000\nBob;NL91ABNA0417164300',
  'of UUIDs': '3f2a9c1e-1b2c-4d5e-8f90-a1b2c3d4e5f6,Ann\nc91d0e2f-aa2c-4d5e-8f90-b1b2c3d4e5aa,Bob',
  'of order codes': 'ORD-A7X9K,Ann\nORD-B2M4Q,Bob',
  'with an amount like a year': 'Rent,2000\nFood,450\nCar,310',
  'with a salary like a year': 'Ann,Sales,2000\nBob,IT,3100',
  'of falling scores': 'Ann,5,4,3\nBob,2,9,1',
  'of tags': '#red\n#green\n#blue',
}

for (const [kind, file] of Object.entries(WITHOUT_HEADER))
  test(`a file without a header, ${kind}, loses no record`, async (t) => {
    t.regex(right(readCsv(file)), ASKS)
    await t.throwsAsync(streamCsv(file).next(), { message: ASKS })
    t.is(right(readCsv(file, { header: false, otherColumns: 'text' })).length, file.split(/\n+/).length)
  })

for (const file of [
  'Shop,2025,2026\nA,1,2',
  'Shop,2026\nA,12.5\nB,7',
  'Shop,2026,2025\nA,1990,2010\nB,2050,1960',
  '2024,2025,2026\n10,7,30',
  'Shop,2568,2569\nA,1,2',
  'Shop,01,02,03\nA,1,2,3',
  'Shop,2026-01,2026-02\nA,1,2',
  'Shop,202512,202601\nA,1,2',
  'Shop,01.2026,02.2026\nA,1,2',
  'Shop,Jan-26,Feb-26\nA,1,2',
  'Shop,Jan 2026,Feb 2026\nA,1,2',
  'Country,1/22/20,1/23/20\nA,0,2\nB,1,1',
  'Name,2026-01-01,2026-01-02\nAnn,early,late',
  'Room,08:00,09:00\nA,Maths,Art',
  'Size,36,38,40\nShirt,4,0,7\nCoat,2,9,1',
  'Dose,10,20,50,100\nA,0.4,0.1,0.7,0.2',
  ',0,1\n0,0.5,0.1\n1,0.2,0.9',
  'Name,1,2\nAnn,yes,no',
  'Test,25%,50%,75%\nA,1.5,2.5,4',
  'id,total,100\n1,2,3\n4,5,6',
  'Question,True,False\nA,x,',
  'Name,Town\nAnn,London\nBob,Paris',
  'col1,col2\nval1,val2',
  'a1,b1\na2,b2',
  'English,German\nEnglish,Englisch\nhouse,Haus',
  'Name,0-14,15-64\nA,1,2',
  'Product,5,4,3,2,1\nLamp,120,40,8,2,5\nDesk,30,4,3,2,1',
  'Name,10,11,12,1,2,3\nAnn,800,810,800,700,850,820',
  'Product,100,250,500,1000\nFlyer,19,29,39,59',
  'Host,200,301,404,500\nweb1,15000,12,340,2',
  'Name,50%,90%,99%\nA,12%,30%,45%',
  'NAME,ADDRESS1\nAnn,12 HIGH ST',
  'Shop,2025,2026',
  'Shop,2026-01,2026-02',
])
  test(`the first line of ${JSON.stringify(file)} is its header`, (t) => {
    const records = right(readCsv(file))
    t.deepEqual(records, right(readCsv(file, { header: 1 })))
    t.is(records.length, file.split('\n').length - 1)
  })

const BOOKINGS = ['18.09.2017;Shop A;-33,87', '19.09.2017;Shop B;-1,20', '20.09.2017;Pay;1500,00']

for (const [above, details] of Object.entries({
  'account details': 'Account;DE12 3456\nOwner;Doe, J.\nBalance;1464,93\n\n',
  'details with colons': 'Account:;123456\nFrom:;01.09.2017\n\n',
  'lines of text': 'Account 123456\nSeptember 2017\n\n',
  'details as wide as the table': 'Period;01.09.2017;30.09.2017\nBalance;1464,93;EUR\n\n',
  'details with no empty line': 'Account;123456\nCurrency;EUR\n',
  'details under names of their own': 'Account;Currency;Owner\nDE12;EUR;Doe\n\n',
  nothing: '',
}))
  test(`the header is found below ${above}, however the bookings go on`, (t) => {
    for (const more of [[], ['Card 1', 'Main Street, Town'], [';Card 1;', ';Town;'], [';Card;A', ';Card;B']]) {
      const lines = BOOKINGS.flatMap((line) => [line, ...more])
      const records = right(readCsv(`${details}Date;Text;Amount\n${lines.join('\n')}\n`, { otherColumns: 'text' }))
      const expected = lines.map((line) => line.split(';'))
      t.deepEqual(
        records,
        expected.map(([day, text, amount]) => ({ Date: day || null, Text: text || null, Amount: amount || null })),
        more.join(),
      )
    }
  })

const WIDER =
  '\n\nDate;Value;Text;Amount;Balance\n15.01.2026;15.01.2026;B;-5,20;9,00\n16.01.2026;16.01.2026;C;-5,00;4,00'

test('bookings above a later, wider header are not left out unasked', (t) => {
  for (const above of ['Pending\nDate;Text;Amount\n17.01.2026;A;-45,20', 'Day;Payee;Sum\n17.01.2026;A;-45,20']) {
    for (const options of [{}, { columns: { Amount: 'number' } }])
      t.regex(right(readCsv(above + WIDER, options)), /A table may start in line.*option header/)
    t.is(right(readCsv(above + WIDER, { header: above.split('\n').length + 2 })).length, 2)
  }
})

test('a summary above the header is left out, though it shares some names', (t) => {
  t.is(right(readCsv(`Account;Amount;Balance\nDE12;-10,20;4,00${WIDER}`)).length, 2)
})

test('a short first line over plain text is a title only if names follow', (t) => {
  for (const first of ['Name,,,', 'Name,Address', 'Ann,,,'])
    t.regex(right(readCsv(`${first}\nBob,Sales,Paris,Manager\nCy,IT,Rome,Clerk`)), /line 1 or in line 2.*option header/)
  t.deepEqual(right(readCsv('Staff,,\nName,Unit,City\nCy,IT,Rome')), [{ Name: 'Cy', Unit: 'IT', City: 'Rome' }])
})

test('one serial number among dates asks for the type of its column', (t) => {
  const file = 'Name,Due Date\nAnn,2026-01-01\nBob,46106'
  t.regex(right(readCsv(file)), /"Due Date" holds numbers such as "46106"/)
  t.deepEqual(right(readCsv(file, { columns: { dueDate: 'date' } })), [
    { dueDate: '2026-01-01' },
    { dueDate: '2026-03-25' },
  ])
})

test('workbooks and lists of rows ask for their header too', (t) => {
  const rows = [
    ['Shop A', -33.87],
    ['Shop B', -1.2],
  ]
  const book = sheetJs.utils.book_new(sheetJs.utils.aoa_to_sheet(rows))
  for (const [read, file] of [
    [readXlsx, sheetJs.write(book, { type: 'buffer' })],
    [readXls, sheetJs.write(book, { type: 'buffer', bookType: 'xls' })],
    [readJson, JSON.stringify(rows)],
  ]) {
    t.regex(right(read(file)), ASKS)
    t.deepEqual(right(read(file, { header: false })).map(Object.values), rows)
    t.deepEqual(right(read(file, { header: 1 })), [{ 'Shop A': 'Shop B', '-33.87': -1.2 }])
  }
})

test('what the caller changes later has no effect on a stream or a sheet', async (t) => {
  const [bytes, options] = [Buffer.from('a\n1'), { columns: { a: 'text' }, missing: [] }]
  const streams = [streamCsv(bytes, options), streamCsv([bytes], options)]
  const [day, saved] = [new Date(0), Buffer.from('{"$version":1,"columns":[{"name":"b","values":[1]}]}')]
  const records = [{ a: day }]
  const [first, second] = [enterRows(records), enterSheet(saved)]
  for (const one of [bytes, saved]) one.fill(32)
  options.columns.a = 'number'
  options.missing.push('1')
  day.setUTCFullYear(2000)
  records.pop()
  for (const stream of streams) t.deepEqual((await stream.next()).value, [{ a: '1' }])
  const sheet = second(first(createSheet()))
  sheetRecords(sheet).right[0].b = 2
  t.deepEqual(right(sheetRecords(sheet)), [{ a: '1970-01-01', b: 1 }])
  const failed = enterRows([{ a: NaN }])(sheet)
  sheetRecords(failed).left.message = 'Seen'
  t.regex(sheetRecords(failed).left.message, /NaN/)
})
