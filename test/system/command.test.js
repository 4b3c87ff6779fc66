import { once } from 'node:events'
import { symlinkSync } from 'node:fs'
import { get } from 'node:http'
import { resolve } from 'node:path'
import { text as textOf } from 'node:stream/consumers'
import test from 'ava'
import { createDoc, paragraph, pipe, renderOrThrow } from 'foldpdf'
import { chromium } from 'playwright-core'
import { start, workspace } from '../support/command.js'
import { PNG } from '../support/fixtures.js'
import { pageTexts, picture, readText, withPages } from '../support/readers.js'
import { checkWithBoth, run, saved } from './programs.js'

// These need the Noto fonts of the system, or a process for each case.

const fontsIn = (t, pdf) => run('pdffonts', [saved(t, pdf)]).match(/(?<=\+)\S+/g)

test.serial("any script comes out with no flags, in the system's fonts for it, and the same each time", async (t) => {
  const words = {
    Arabic: 'مدفوع',
    Hebrew: 'שלום',
    Devanagari: 'क्षत्रिय',
    Bengali: 'বাংলা',
    Tamil: 'தமிழ்',
    Thai: 'น้ำดื่ม',
    Myanmar: 'မြန်မာ',
    CJKjp: 'これは日本語',
  }
  // The Armenian letter is in the text only as an entity.
  const { pdf } = workspace(t, { 'a.md': `${Object.values(words).join('\n\n')}\n\n**太字** &#x540;` })
  const bytes = await pdf('a.md')
  checkWithBoth(t, bytes)
  const fonts = fontsIn(t, bytes)
  for (const script of [...Object.keys(words), 'Armenian']) t.true(fonts.includes(`NotoSans${script}-Regular`), script)
  t.true(fonts.includes('NotoSansCJKjp-Bold'))
  const copied = run('pdftotext', [saved(t, bytes), '-'])
  for (const word of Object.values(words)) t.true(copied.includes(word), word)
  t.deepEqual(await pdf('a.md'), bytes)
})

test.serial('the language, or else the text, chooses the shapes of Han characters', async (t) => {
  const { pdf } = workspace(t)
  const cases = [
    [[], '这是骨头'],
    [[], '這是骨頭'],
    [['--lang', 'ko'], '骨'],
  ]
  const fonts = await Promise.all(cases.map(async ([flags, text]) => fontsIn(t, await pdf(flags, text))))
  t.deepEqual(
    fonts,
    ['sc', 'tc', 'kr'].map((region) => [`NotoSansCJK${region}-Regular`]),
  )
})

test.serial('an installed family that a style names is used, unless system fonts are off', async (t) => {
  const { pdf } = workspace(t, {
    'a.svg':
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 99 40"><text y="20" font-family="Absent, Noto Serif, serif">one</text></svg>',
    'b.html': '<p style="font: bold 12pt/1.2 Noto Sans, serif">two',
    'c.md': 'three',
    'look.css': 'p { font-family: "Noto Serif", serif }',
  })
  const fonts = async (args) => readText(await pdf(args)).map(({ words }) => words[0].font)
  t.deepEqual(await fonts('a.svg b.html'), ['NotoSerif-Regular', 'NotoSans-Bold'])
  t.deepEqual(await fonts('c.md --css look.css'), ['NotoSerif-Regular'])
  t.deepEqual(await fonts('c.md --css look.css --no-system-fonts --standards PDF/A-2b'), ['SourceSans3-Regular'])
})

test.serial('CSV from stdin is a table', async (t) => {
  const [{ words }] = readText(await workspace(t).pdf([], 'id,name\n1,Lamp\n'))
  t.deepEqual(
    words.map(({ text }) => text),
    ['id', 'name', '1', 'Lamp'],
  )
})

test.serial('an emoji is in colour, and a table in Arabic starts at the right', async (t) => {
  const { pdf } = workspace(t, { 'a.csv': 'الصنف,السعر\nمصباح,49\nكتاب,12', 'b.txt': '🟥' })
  const [table] = readText(await pdf('a.csv'))
  t.true(table.chars.find(({ c }) => c === 'ك').x > table.chars.find(({ c }) => c === '4').x)
  const [red, green, blue] = picture(await pdf('b.txt --margin 0 --font-size 100')).at(60, 70)
  t.true(red > 200 && green < 100 && blue < 100)
})

test.serial('a character that no font has can be replaced, with a warning', async (t) => {
  const { status, stdout, stderr } = await workspace(t).run('--missing-glyph replace', 'a \u{10FFFD}')
  t.deepEqual([status, readText(stdout)[0].words.length], [0, 2])
  t.regex(stderr, /^foldpdf: warning: No font has .*U\+10FFFD.*\n$/)
})

test.serial(
  "a module finds foldpdf anywhere; its Doc is left as it is, and its Op gets the command's page",
  async (t) => {
    const { run, pdf } = workspace(t, {
      'doc.mjs': `import { createDoc, paragraph } from 'foldpdf'
      console.log('noise'); setInterval(() => {}, 1000)
      export default async () => paragraph('Own')(createDoc())`,
      'op.js': "import { html } from 'foldpdf/html'\nexport default html('<p>Ωμέγα')",
    })
    const { status, stdout, stderr } = await run('doc.mjs -o -')
    t.deepEqual([status, stderr], [0, 'noise\n'])
    t.deepEqual(stdout, Buffer.from(renderOrThrow(pipe(createDoc(), paragraph('Own')))))
    t.like(readText(await pdf('op.js --format letter')), [{ width: 612, words: [{ text: 'Ωμέγα' }] }])
  },
)

test.serial('a standard gets its title and language, and every font embedded', async (t) => {
  const { pdf } = workspace(t, {
    'a.html':
      '<html lang="de"><h1>Bericht</h1><p style="font-family: Arial">Eins <code>zwei</code> <span style="font-family: serif">drei</span>',
    'b.txt': 'a     b',
  })
  const bytes = await pdf('a.html b.txt --standards pdf/a-1b,PDF/UA-1 --no-system-fonts')
  const [[lang, xmp]] = withPages(bytes, (_, file) => {
    const root = file.getTrailer().get('Root')
    return [root.get('Lang').asString(), root.get('Metadata').readStream().asString()]
  })
  t.is(lang, 'de')
  for (const claim of [/pdfaid:part\W+1/, /pdfuaid:part\W+1/, /Bericht/]) t.regex(xmp, claim)
  t.true(readText(bytes).every(({ words }) => words.every(({ font }) => font.startsWith('Source'))))
})

const FAILURES = [
  ['absent.md', {}, /absent\.md cannot be read: there is no such file/],
  ['a.md --formt a5', {}, /no flag --formt\. Did you mean --format\?/],
  ['a.md --margin wide', {}, /--margin cannot be "wide"/],
  ['a.md --footer {{pgae}}', {}, /--footer: There is no value for \{\{pgae\}\}/],
  ['a.md --standards PDF/UA-1', {}, /PDF\/UA-1 needs the language.*--lang/],
  [
    'b.md --no-system-fonts',
    { 'b.md': '中 and &#x6587;' },
    /No font has "中" \(U\+4E2D, page 1\), "文".*--missing-glyph replace/,
  ],
  ['b.md --strict', { 'b.md': '![](gone.png)' }, /b\.md: .*no file "gone\.png".*--strict/],
  [
    'b.txt',
    { 'b.txt': Buffer.concat([Buffer.from('Grüße, café\nx'), Buffer.of(0xe9, 32)]) },
    /b\.txt: Line 2 is not valid UTF-8/,
  ],
  ['b.bin', { 'b.bin': Uint8Array.from({ length: 256 }, (_, at) => at + 1) }, /b\.bin: The file is neither text/],
  ['b.png', { 'b.png': PNG.slice(0, 60) }, /b\.png: .*truncated/],
  ['b.mjs', { 'b.mjs': '\nthrow new Error("No stock")' }, /The module threw: No stock \(b\.mjs:2\)/],
  ['b.mjs', { 'b.mjs': 'export default await new Promise(() => {})' }, /never comes/],
]

for (const [args, files, message] of FAILURES)
  test.serial(`${args} fails with ${message.source}, and leaves the output as it was`, async (t) => {
    const { run, read, list } = workspace(t, { 'a.md': 'Text', 'out.pdf': 'old', ...files })
    const before = list()
    const { status, stdout, stderr } = await run(`${args} -o out.pdf`)
    t.regex(stderr, /^foldpdf: .+\n$/)
    t.regex(stderr, message)
    t.deepEqual([status, stdout.length, String(read('out.pdf')), list()], [1, 0, 'old', before])
  })

test.serial(
  'the preview follows a module and what it imports, outlives a mistake, and answers only to its own name',
  async (t) => {
    const { cwd, write } = workspace(t, {
      'a.mjs':
        "import { createDoc, paragraph } from 'foldpdf'\nimport word from './word.mjs'\nexport default paragraph(word)(createDoc())",
      'word.mjs': "export default 'First'",
    })
    const { child, said, ended } = start(t, ['a.mjs', '--watch'], { cwd })
    const [url] = await said(/http:\/\/127\.0\.0\.1:\d+\//)
    const shown = async () =>
      pageTexts(new Uint8Array(await (await fetch(`${url}document.pdf`)).arrayBuffer()))[0].trim()
    await said(/Up to date/)
    t.is(await shown(), 'First')

    write('word.mjs', "throw new Error('Typo')\nexport default ''")
    await said(/Typo/)
    const [events] = await once(get(`${url}events`), 'response')
    t.regex(String(await once(events, 'data')), /^data: .*Typo/)
    events.destroy()
    t.is(await shown(), 'First')

    write('word.mjs', "export default 'Second'")
    await said(/Up to date/)
    t.is(await shown(), 'Second')

    const [refused] = await once(get(`${url}document.pdf`, { headers: { host: 'localhost.example' } }), 'response')
    t.deepEqual([refused.statusCode, await textOf(refused)], [403, 'Forbidden'])
    child.kill('SIGINT')
    t.is((await ended).status, 0)
  },
)

test.serial('Chromium shows the preview, and its message when the input breaks', async (t) => {
  const { cwd, write } = workspace(t, { 'a.json': '[1]' })
  const [url] = await start(t, ['a.json', '--watch'], { cwd }).said(/http:\S+/)
  const browser = await chromium.launch({ executablePath: run('which', ['chromium']).trim() })
  t.teardown(() => browser.close())
  const page = await browser.newPage()
  await page.goto(url)
  const first = await page.locator('iframe[src]').getAttribute('src')
  write('a.json', '[1,,')
  t.regex(await page.locator('pre.failed').textContent(), /a\.json: Line 1 is not JSON/)
  write('a.json', '[2]')
  await page.locator('pre').waitFor({ state: 'hidden' })
  t.not(await page.locator('iframe').getAttribute('src'), first)
})

test.serial("the types of foldpdf/node need none of Node's", (t) => {
  const { cwd, path } = workspace(t, {
    'use.mts': "export * from 'foldpdf'\nexport * from 'foldpdf/node'",
    'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, noEmit: true, module: 'nodenext', types: [] } }),
    'node_modules/.keep': '',
  })
  symlinkSync(resolve('.'), path('node_modules/foldpdf'), 'junction')
  const files = run(process.execPath, [resolve('node_modules/typescript/bin/tsc'), '--listFilesOnly'], { cwd })
  t.regex(files, /system-fonts\.d\.ts/)
  t.notRegex(files, /@types\/node/)
})
