import { mkdirSync, rmSync, statSync, symlinkSync } from 'node:fs'
import test from 'ava'
import * as command from '../support/command.js'
import { PNG } from '../support/fixtures.js'
import { pageTexts, withPages } from '../support/readers.js'
import { warmCommand } from '../support/warm-command.js'

const warm = warmCommand()
test.after.always(warm.stop)
const workspace = (t, files) => command.workspace(t, files, warm)

const wordsIn = (pdf) => pageTexts(pdf).join(' ').trim().replace(/\s+/g, ' ')
const pdfsOf = (names) => names.filter((name) => name.endsWith('.pdf'))

const MODULE = `import { createDoc, paragraph } from 'foldpdf'
export default ({ text }) => {
  if (text === 'throw') throw new Error('No stock')
  if (text === 'exit') process.exit(3)
  return paragraph(text)(createDoc())
}`

test("a record's values stay text in Markdown, and bad records are reported while the rest go on", async (t) => {
  const name = '*A* <b>&amp; [x](y) "q" | z'
  const records = [
    { id: 1, name, code: 'a_b*', logo: 'logo.png', lines: [{ item: 'Lamp' }, { item: '# Bulb' }] },
    { id: 2, code: '', logo: 'logo.png' },
    { id: 3, name: 'C', code: 'c', logo: '../logo.png' },
    { id: 4, name: 'D', code: 'd', logo: 'logo.png' },
  ]
  const { run, read, list } = workspace(t, {
    'in/letter.md':
      '---\ntitle: {{name}}\n---\n# To {{Name}}\n\n`{{code}}` ![]({{logo}})\n\n{{#lines}}\n{{item}}\n{{/lines}}\n{{^lines}}Nothing{{/lines}}',
    'in/logo.png': PNG,
    'logo.png': PNG,
    'data.jsonl': [...records.map((record) => JSON.stringify(record)), '{"id": }'].join('\n'),
  })
  const { status, stderr } = await run(
    'batch in/letter.md data.jsonl -o out --name {{id}} --threads 1 --footer No.{{id}}',
  )
  t.is(status, 1)
  t.deepEqual(pdfsOf(list('out')), ['1.pdf', '4.pdf'])
  t.is(wordsIn(read('out/1.pdf')), `To ${name} a_b* Lamp # Bulb No.1`)
  t.is(withPages(read('out/1.pdf'), (_, file) => file.getMetaData('info:Title'))[0], name)
  t.is(wordsIn(read('out/4.pdf')), 'To D d Nothing No.4')
  t.regex(stderr, /record 2, line 2 \(2\.pdf\): There is no value for \{\{name\}\}/)
  t.regex(stderr, /record 3, line 3 \(3\.pdf\): .*outside the input's folder/)
  t.regex(stderr, /record 5, line 5: Line 5 is not JSON/)
  t.regex(stderr, /2 made, 0 done already, 3 failed\.\n$/)
})

test('a second run makes only what failed, changed, or is gone or cut short', async (t) => {
  const data = (...texts) => ['id;text', ...texts.map((text, at) => `${at};${text}`)].join('\n')
  const { run, read, write, path } = workspace(t, {
    'm.mjs': MODULE,
    'd.csv': data('007', 'throw', 'exit', 'old', 'gone', 'cut'),
  })
  const batch = async () => (await run('batch m.mjs d.csv -o out --threads 1')).stderr
  const first = await batch()
  t.regex(first, /record 2, line 3 \(000002\.pdf\): The module threw: No stock \(m\.mjs:3\)/)
  t.regex(first, /record 3, .*ended its thread/)
  t.regex(first, /4 made, 0 done already, 2 failed/)
  const { ino } = statSync(path('out/000001.pdf'))

  write('d.csv', data('007', 'two', 'three', 'new', 'gone', 'cut'))
  rmSync(path('out/000005.pdf'))
  write('out/000006.pdf', '%PDF')
  t.regex(await batch(), /5 made, 1 done already, 0 failed/)
  t.is(statSync(path('out/000001.pdf')).ino, ino)
  t.deepEqual(
    [1, 2, 3, 4, 5, 6].map((number) => wordsIn(read(`out/00000${number}.pdf`))),
    ['007', 'two', 'three', 'new', 'gone', 'cut'],
  )

  write('m.mjs', `${MODULE}\n// changed`)
  t.regex(await batch(), /6 made, 0 done already/)
})

test('names from data stay in the output folder, and never collide in silence', async (t) => {
  const names = [
    ['..', '../up'],
    ['/tmp', 'C:\\x'],
    ['a', 'NUL'],
    ['a', 'Caf\u00E9'],
    ['A', 'cafe\u0301'],
    ['a', ''],
    ['linked', 'x'],
    ['a', 'x'.repeat(300)],
    ['a', 'link'],
  ]
  const { run, list, path, read } = workspace(t, {
    'm.mjs': MODULE,
    'd.json': JSON.stringify(names.map(([folder, file]) => ({ folder, file, text: 'Text' }))),
    'elsewhere/kept': 'kept',
  })
  mkdirSync(path('out/a'), { recursive: true })
  symlinkSync(path('elsewhere'), path('out/linked'))
  symlinkSync(path('elsewhere/kept'), path('out/a/link.pdf'))
  const { stderr } = await run('batch m.mjs d.json -o out --name {{folder}}/{{file}}.pdf --threads 1')
  t.deepEqual(pdfsOf(list()), [
    'out/__/___up.pdf',
    'out/_tmp/C__x.pdf',
    'out/a/Café.pdf',
    'out/a/_NUL.pdf',
    'out/a/link.pdf',
  ])
  t.is(String(read('elsewhere/kept')), 'kept')
  for (const message of [
    /record 5.*Record 4 has the name/,
    /record 6.*no name/,
    /record 7.*is a link/,
    /record 8.*too long/,
  ])
    t.regex(stderr, message)
  t.regex((await run('batch m.mjs d.json -o out --name ../{{file}}')).stderr, /--name cannot be/)
})

test('a template of elements is filled, from a file that a spreadsheet saved', async (t) => {
  const { run, read } = workspace(t, {
    't.json': JSON.stringify([{ name: 'seat', type: 'T', x1: 5, y1: 5, x2: 60, y2: 15 }]),
    'd.csv': Buffer.from('\uFEFFSeat\r\nΩ 12\r\n', 'utf16le'),
  })
  t.like(await run('batch t.json d.csv -o out --format 70x30'), { status: 0 })
  t.is(wordsIn(read('out/000001.pdf')), 'Ω 12')
})

test('FALSE and 0 in a table leave a section out, and what stands above the header is not left out in silence', async (t) => {
  const { run, read } = workspace(t, {
    't.txt': '{{#paid}}Thanks{{/paid}}{{^paid}}Pay{{/paid}}',
    'd.csv': 'Spring\n\nid,town,paid\n1,A,TRUE\n2,B,FALSE\n3,C,0\n4,D,10',
  })
  const { stderr } = await run('batch t.txt d.csv -o out --name {{id}} --threads 1')
  t.regex(stderr, /warning: d\.csv: Line 3 is taken for the header/)
  t.deepEqual(
    [1, 2, 3, 4].map((id) => wordsIn(read(`out/${id}.pdf`))),
    ['Thanks', 'Pay', 'Pay', 'Thanks'],
  )
  t.like(await run('batch t.txt d.csv -o out --strict'), { status: 1 })
})

test('a worker has no default queue', async (t) => {
  const { status, stderr } = await workspace(t).run('worker')
  t.is(status, 1)
  t.regex(stderr, /needs the URL of its queue/)
})
