import { readFileSync, symlinkSync } from 'node:fs'
import * as xlsx from '@e965/xlsx'
import test from 'ava'
import * as command from '../support/command.js'
import { FONTS, JPEG, MM, packaged, PNG } from '../support/fixtures.js'
import { pageTexts, readGraphics, readText, withPages } from '../support/readers.js'
import { warmCommand } from '../support/warm-command.js'

const warm = warmCommand()
test.after.always(warm.stop)
const workspace = (t, files) => command.workspace(t, files, warm)

const wordsOn = (page) => page.words.map(({ text }) => text)
const wordAt = (page, wanted) => page.words.find(({ text }) => text === wanted)
const near = (t, actual, expected) => t.true(Math.abs(actual - expected) < 0.6, `${actual} is not ${expected}`)
const infoOf = (pdf, key) => withPages(pdf, (_, file) => file.getMetaData(`info:${key}`))[0]
const imageCounts = (pdf) => readGraphics(pdf).map((page) => page.filter(({ kind }) => kind === 'image').length)

test('Markdown gets the bundled faces, its front matter, and a name from its file', async (t) => {
  const source = '---\ntitle: Заметки\nauthor: Example Press\n---\nplain **bold** *slanted* ***both*** `code`\0'
  const { run, read, list, pdf } = workspace(t, { 'notes.md': source })
  t.like(await run('notes.md'), { status: 0, stderr: '' })
  t.deepEqual(list(), ['notes.md', 'notes.pdf'])
  const [page] = readText(read('notes.pdf'))
  t.deepEqual(wordsOn(page), ['Заметки', 'Example', 'Press', 'plain', 'bold', 'slanted', 'both', 'code'])
  t.deepEqual(
    page.words.slice(3).map(({ font }) => font),
    [...['Regular', 'Bold', 'It', 'BoldIt'].map((style) => `SourceSans3-${style}`), 'SourceCodePro-Regular'],
  )
  t.deepEqual([infoOf(read('notes.pdf'), 'Title'), infoOf(read('notes.pdf'), 'Author')], ['Заметки', 'Example Press'])
  t.deepEqual(await pdf([], source), read('notes.pdf'), 'stdin and stdout give the same bytes')
})

test('flags set the page, the font, the furniture and the contents', async (t) => {
  const { pdf } = workspace(t, {
    'a.md': '# Paper\n\nRag',
    'b.html': '<link rel=stylesheet href="look.css"><h1>Thread</h1><p>Linen',
    'look.css': 'p {\n color: #f00 }',
    'fonts/regular.ttf': FONTS.serif,
    'fonts/heavy.ttf': FONTS.serifBold,
  })
  const flags =
    '--format 400x300pt --font fonts/regular.ttf --font-size 10 --contents --title Book --footer {{page}}/{{pages}}'
  const pages = readText(
    await pdf(['a.md', 'b.html', ...flags.split(' '), '--margin', '40pt 1in', '--header', '{{title}}|end']),
  )
  t.deepEqual(
    pages.map(({ width, height }) => [width, height]),
    Array(3).fill([400, 300]),
  )
  t.regex(wordsOn(pages[0]).join(' '), /Paper[ .]+2 Thread[ .]+3/)
  t.like(wordAt(pages[1], 'Rag'), { font: 'DejaVuSerif', size: 10, x: 72 })
  t.is(wordAt(pages[1], 'Paper').font, 'DejaVuSerif-Bold')
  t.deepEqual(wordAt(pages[2], 'Linen').color, [1, 0, 0])
  near(t, wordAt(pages[2], 'Book').x, 72)
  near(t, wordAt(pages[2], 'end').right, 400 - 72)
  t.true(wordAt(pages[2], '3/3').y > 260)
})

test('a wide table keeps every value whole and inside the page, and a narrow one stays upright', async (t) => {
  const grid = (columns) =>
    Array.from({ length: 4 }, (_, row) =>
      Array.from({ length: columns }, (_, at) => (row ? `${row}${at + 100}.25` : `Name${at}`)),
    )
  const csv = (rows) => rows.map((row) => row.join(';')).join('\r\n')
  const { pdf } = workspace(t, {
    'narrow.csv': 'Item,Zip,Price\nLamp,01234,1049.90\nBulb,90210,3.10',
    'wide.csv': csv(grid(45)),
  })
  const [narrow, ...wide] = readText(await pdf('narrow.csv wide.csv'))
  t.true(narrow.width < narrow.height)
  near(t, wordAt(narrow, '1049.90').right, wordAt(narrow, '3.10').right)
  t.truthy(wordAt(narrow, '01234'))
  t.true(wide.length > 1)
  for (const page of wide) {
    t.true(
      page.width > page.height && page.words.every(({ right, size }) => right < page.width - 15 * MM && size >= 7.5),
    )
    t.truthy(wordAt(page, '3100.25'), 'the first column is repeated')
  }
  const shown = new Set(wide.flatMap(wordsOn))
  t.deepEqual(
    grid(45)
      .flat()
      .filter((cell) => !shown.has(cell)),
    [],
  )
})

test('a workbook shows each visible sheet with its formats, and JSON of any shape all its values', async (t) => {
  const book = xlsx.utils.book_new()
  const cells = [
    { t: 'n', v: 0.125, z: '0.00%' },
    { t: 'n', v: 1049.9, z: '"€"#,##0.00' },
    { t: 'n', v: 46106, z: 'm/d/yy' },
  ]
  const sheets = {
    Sales: [['Spring'], [], ['Share', 'Price', 'Day'], cells],
    Secret: [['hidden']],
    Stock: [['Item'], ['Lamp']],
  }
  for (const [name, rows] of Object.entries(sheets))
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(rows), name)
  book.Workbook = { Sheets: [{}, { Hidden: 1 }, {}] }
  const leaves = Array.from({ length: 14 }, (_, at) => `leaf${at}`)
  const [a, b, c, d, e, f, g, h, i, j, k, l, m, n] = leaves
  const deep = Array.from({ length: 9 }).reduce((inner) => ({ inner, beside: 1 }), n)
  const value = {
    a,
    list: [b, c],
    records: [
      { d, o: { e } },
      { d: f, o: { e: g } },
    ],
    clash: [{ 'x.y': h, x: { y: i } }, {}],
    mixed: [j, [k, [l]], { m }, null, []],
    deep,
  }
  const { pdf } = workspace(t, {
    'book.xlsx': xlsx.write(book, { type: 'buffer' }),
    'any.json': JSON.stringify(value),
    'long.jsonl': '{"id":12345678901234567890}\n{"id":2}\n',
  })
  const [sales, stock, ...others] = pageTexts(await pdf(['book.xlsx', 'any.json', 'long.jsonl', '--footer', ''])).map(
    (text) => text.trim().split(/[\s,"]+/),
  )
  t.deepEqual(sales, ['Sales', 'Spring', 'Share', 'Price', 'Day', '12.50%', '€1', '049.90', '2026-03-25'])
  t.deepEqual(stock, ['Stock', 'Item', 'Lamp'])
  t.deepEqual(
    others
      .flat()
      .filter((word) => word.startsWith('leaf'))
      .sort(),
    leaves.toSorted(),
  )
  t.deepEqual(others.at(-1), ['id', '12345678901234567890', '2'])
})

test('plain text is read in its encoding, a guess is said, and columns stay in line', async (t) => {
  const russian = 'Все люди рождаются свободными и равными в своем достоинстве и правах'
  const utf32 = Buffer.from(Uint32Array.from('\uFEFFGrüße', (one) => one.codePointAt(0)).buffer)
  const { run } = workspace(t, {
    'a.txt': Buffer.from('\uFEFFGrüße', 'utf16le'),
    'b.txt': utf32,
    'c.txt': Buffer.from('Gr\xFC\xDFe, 5 \x80', 'latin1'),
    // Windows-1251 has А to я from 0xC0 on.
    'd.txt': Buffer.from(Array.from(russian, (one) => (one === ' ' ? 32 : one.charCodeAt(0) - 0x410 + 0xc0))),
    'e.log': '\x1B[32miii\x1B[0m     one\r\nWWW\ttwo\fnext',
  })
  const { stdout, stderr } = await run(['a.txt', 'b.txt', 'c.txt', 'd.txt', 'e.log', '-o', '-', '--footer', ''])
  const pages = readText(stdout)
  t.deepEqual(
    pages.map((page) => wordsOn(page).join(' ')),
    ['Grüße', 'Grüße', 'Grüße, 5 €', russian, 'iii one WWW two', 'next'],
  )
  near(t, wordAt(pages[4], 'one').x, wordAt(pages[4], 'two').x)
  t.regex(
    stderr,
    /^foldpdf: warning: c\.txt: .*read as windows-1252.*\nfoldpdf: warning: d\.txt: .*read as windows-1251.*\n$/,
  )
})

test('an input without a name is known by its looks', async (t) => {
  const alike = {
    'a.csv': 'id,name\r\n1,"Lamp, red"\r\n2,Bulb\r\n',
    'b.csv': `#;Size, in cm\n${'1;"two\nlines"\n'.repeat(9)}`,
    'c.tsv': 'id\tname\n1\tLamp',
    'd.json': '[{"id": 1}, {"id": 2}]',
    'e.jsonl': `{"id": 1${' '.repeat(5000)}}\n{"id": 2}`,
    'f.html': '<!doctype html><p>Lamp',
    'g.txt': 'Dear all, hello\nWell, goodbye',
    'h.txt': 'id|name\n---|---\n1|Lamp',
  }
  const bare = Object.fromEntries(Object.entries(alike).map(([name, text]) => [`bare/${name[0]}`, text]))
  const { pdf } = workspace(t, { ...alike, ...bare })
  t.deepEqual(pageTexts(await pdf(Object.keys(bare))), pageTexts(await pdf(Object.keys(alike))))
})

test('a few words are enough to find the code page of another script', async (t) => {
  // The bytes are those that iconv gives for a header and one record.
  const samples = {
    shift_jis: '96bc914f2c8f5a8f8a0a8e5293632c938c8b9e9373',
    gb18030: 'd0d5c3fb2cb3c7cad00ad5c5c8fd2cb1b1bea9',
    big5: 'a96da6572cabb0a5ab0ab169a4542ca578a55f',
    'euc-kr': 'c0ccb8a72cb5b5bdc30ab1e8c3b6bcf62cbcadbfef',
    'windows-1251': 'c8ecff3bc3eef0eee40ac8e2e0ed3bcceef1eae2e0',
  }
  const files = Object.fromEntries(Object.entries(samples).map(([name, hex]) => [name, Buffer.from(hex, 'hex')]))
  const flags = '-o - --no-system-fonts --missing-glyph replace'
  const { stderr } = await workspace(t, files).run(`${Object.keys(files).join(' ')} ${flags}`)
  t.deepEqual(stderr.match(/(?<=read as )[\w-]+/g), Object.keys(samples))
})

test('the sections of a file of data stand below its name in the outline', async (t) => {
  const { pdf } = workspace(t, {
    'shop.json': '{"lamps": [{"a": "\\ud800"}, {"a": 2}]}',
    'sales.csv': 'Spring\n\nItem,Count,Price\nLamp,1,2\nBulb,3,4',
  })
  const [outline] = withPages(await pdf('shop.json sales.csv'), (_, file) => file.loadOutline())
  t.deepEqual(
    outline.map(({ title, down }) => [title, down?.map((below) => below.title)]),
    [
      ['shop', ['lamps']],
      ['sales', ['Spring']],
    ],
  )
})

test('contents in two directions have their page numbers on one side', async (t) => {
  const { pdf } = workspace(t, { 'a.md': '# Journal', 'b.md': '# יומן', 'sans.ttf': FONTS.sans })
  const [page] = readText(await pdf('a.md b.md --contents --font sans.ttf --no-system-fonts --footer {{title}}'))
  const [two, three] = ['2', '3'].map((digit) => page.words.find(({ text }) => text.includes(digit)))
  near(t, three.right, two.right)
})

test('messages name what can be done at a terminal', async (t) => {
  const { run } = workspace(t, {
    'a.html': '<html lang=en><title>A</title><img src="a.png">',
    'a.png': PNG,
    'b.html': '<p style="font-family: Absent">Text',
    'c.cjs': "require('foldpdf')",
  })
  t.regex((await run('a.html --standards PDF/UA-1')).stderr, /page 1: .*Give each image an alt.*\n$/)
  t.regex((await run('b.html --no-system-fonts')).stderr, /"Absent".*--fallback-font\.\n$/)
  t.regex((await run('c.cjs')).stderr, /^foldpdf: c\.cjs: .*Use import.*\n$/)
})

test('an SVG alone is a page of its size, and a photo turns its page', async (t) => {
  const { pdf } = workspace(t, {
    'a.svg':
      '<svg xmlns="http://www.w3.org/2000/svg" width="4in" height="2in"><image href="b.jpg" width="64" height="32"/></svg>',
    'b.jpg': JPEG,
  })
  const drawing = await pdf('a.svg')
  t.like(readText(drawing), [{ width: 288, height: 144 }])
  t.deepEqual(imageCounts(drawing), [1])
  const both = await pdf('b.jpg a.svg')
  t.deepEqual(
    readText(both).map(({ width, words }) => [Math.round(width), words.length]),
    Array(2).fill([842, 0]),
  )
})

test("images come only from the input's folder and below, whatever way leads out", async (t) => {
  const { run, path, write, pdf } = workspace(t, { 'doc/sub/my logo.png': PNG, 'doc-secret/out.png': PNG })
  symlinkSync(path('doc-secret/out.png'), path('doc/link.png'))
  symlinkSync(path('doc-secret'), path('doc/folder'))
  const ways = [
    '../doc-secret/out.png',
    '%2E%2E/doc-secret/out.png',
    path('doc-secret/out.png'),
    `file://${path('doc-secret/out.png')}`,
    'link.png',
    'folder/out.png',
  ]
  write('doc/a.html', ['sub/my%20logo.png', ...ways].map((src) => `<p><img src="${src}">`).join(''))
  const { status, stdout, stderr } = await run('doc/a.html -o -')
  t.deepEqual([status, imageCounts(stdout)], [0, [1]])
  t.is(stderr.match(/outside the input's folder\. Allow its folder with --allow-read\.\n/g).length, ways.length)
  t.deepEqual(imageCounts(await pdf('doc/a.html --allow-read doc-secret')), [1 + ways.length])
})

test('a failure is one message and exit 1, and leaves an earlier output as it was', async (t) => {
  const { run, read, list } = workspace(t, { 'a.json': '{\n"a": }', 'out.pdf': 'old' })
  const { status, stderr } = await run('a.json -o out.pdf', '')
  t.regex(stderr, /^foldpdf: a\.json: Line 2 is not JSON.*\n$/)
  t.deepEqual([status, String(read('out.pdf')), list()], [1, 'old', ['a.json', 'out.pdf']])
})

test('an input is never overwritten', async (t) => {
  const { run, read } = workspace(t, { notes: 'Text' })
  t.regex((await run('notes -o ./notes')).stderr, /is an input/)
  t.is(String(read('notes')), 'Text')
})

test('the manual has exactly the flags that help has, and the version is that of the package', async (t) => {
  const { run } = workspace(t)
  const flagsIn = (text) => [...new Set(text.match(/(?<![\w-])--[a-z][a-z-]+/g))].sort()
  const helps = await Promise.all(['--help', 'batch -h'].map((args) => run(args)))
  const manual = ['command', 'batches'].map((page) => readFileSync(`docs/${page}.md`, 'utf8')).join()
  t.deepEqual(flagsIn(manual), flagsIn(helps.map(({ stdout }) => stdout).join()))
  t.is(
    String((await run('--version')).stdout),
    `${JSON.parse(Buffer.from(packaged('foldpdf/package.json'))).version}\n`,
  )
})
