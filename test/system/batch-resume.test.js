// What a second run makes again, with threads and with the queue, also where the release did a part of the work.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import test from 'ava'
import { start, workspace } from '../support/command.js'
import { FONTS } from '../support/fixtures.js'
import { pageTexts } from '../support/readers.js'
import { warmCommand } from '../support/warm-command.js'
import { redisFor, startWorker } from './queues.js'
import { releaseFolder } from '../../scripts/release.js'

// The commands of this file have no installed fonts but those in here.
const share = mkdtempSync(join(tmpdir(), 'foldpdf-'))
mkdirSync(join(share, 'fonts'))
Object.assign(process.env, { XDG_DATA_HOME: share, XDG_DATA_DIRS: share })
const install = (font, name) =>
  cpSync(`node_modules/dejavu-fonts-ttf/ttf/DejaVu${font}.ttf`, join(share, 'fonts', name))

const warm = warmCommand()
test.after.always(() => (rmSync(share, { recursive: true }), warm.stop()))

/** A picture that shows a word. */
const sign = (word) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="40"><text y="20">${word}</text></svg>`

const release = () => ({ main: join(releaseFolder(), 'dist/node/cli/main.js') })

const PHOTOS = { 'd.csv': 'id,name\n1,Ann\n2,Bob', 'photos/1.svg': sign('one'), 'photos/2.svg': sign('two') }

function batchIn(t, files) {
  const space = workspace(t, files, warm)
  const said = async (args, options) => {
    const all = `batch ${args} d.csv -o out --name {{id}}${args.includes('--queue') ? '' : ' --threads 1'}`
    return (await (options ? start(t, all.split(' '), { cwd: space.cwd, ...options }).ended : space.run(all))).stderr
  }
  return {
    ...space,
    said,
    /** Runs the batch, and checks how many files it has made, and how many were done already. */
    gives: async (args, made, done, options) =>
      t.regex(await said(args, options), new RegExp(` ${made} made, ${done} done already, 0 failed`)),
    words: (id) =>
      pageTexts(space.read(`out/${id}.pdf`))[0]
        .trim()
        .replace(/\s+/g, ' '),
  }
}

test.serial("a record's picture, style sheet or installed font changes, comes or goes", async (t) => {
  const data =
    'id,style\n1,color: red\n2,color: red\n3,font-family: DejaVu Serif\n4,font-family: DejaVu Sans\n5,color: red'
  const { gives, said, write, words, path } = batchIn(t, {
    ...Object.fromEntries(
      [1, 2, 3, 4, 5].flatMap((id) => [
        [`${id}.css`, ''],
        [`photos/${id}.svg`, sign('old')],
      ]),
    ),
    't.html': '<link rel=stylesheet href="{{id}}.css"><p style="{{style}}">Text</p><img src="photos/{{id}}.svg">',
    'd.csv': data,
  })
  install('Serif', 'a.ttf')
  await gives('t.html', 5, 0)
  write('photos/1.svg', sign('new'))
  write('2.css', 'p { text-transform: uppercase }')
  install('Serif-Bold', 'a.ttf')
  await gives('t.html', 3, 2)
  t.deepEqual([words(1), words(2)], ['Text new', 'TEXT old'])

  rmSync(path('photos/1.svg'))
  install('Sans', 'b.ttf')
  write('d.csv', `${data},surplus`)
  const stderr = await said('t.html')
  t.regex(stderr, /record 1.*no file "photos\/1\.svg".* The old 1\.pdf from an earlier run is still there/)
  t.regex(stderr, /Old files .* still there.*: 5\.pdf\.\n/)
  t.regex(stderr, /1 made, 2 done already, 2 failed/)
})

test.serial('what a module reads or imports changes, also if it keeps that for later records', async (t) => {
  const { gives, write, words } = batchIn(t, {
    'm.mjs': `import { readFile } from 'node:fs/promises'
      import { paragraph } from 'foldpdf'
      const terms = {}
      export default async ({ id, kind }) => {
        terms[kind] ??= await readFile(new URL(kind + '.txt', import.meta.url), 'utf8')
        const { word } = await import('./' + id + '.mjs')
        return paragraph(word + ' ' + terms[kind])
      }`,
    'd.csv': 'id,kind\n1,a\n2,a\n3,b\n4,b',
    'a.txt': 'Pay',
    'b.txt': 'Thanks',
    ...Object.fromEntries([1, 2, 3, 4].map((id) => [`${id}.mjs`, `export const word = '${id}'`])),
  })
  await gives('m.mjs', 4, 0)
  write('a.txt', 'Paid')
  await gives('m.mjs', 2, 2)
  write('4.mjs', "export const word = 'Four'")
  await gives('m.mjs', 1, 3)
  t.deepEqual([1, 2, 3, 4].map(words), ['1 Paid', '2 Paid', '3 Thanks', 'Four Thanks'])
})

test.serial('through the queue, only the record whose included picture has changed is made again', async (t) => {
  const { url } = await redisFor(t)
  await startWorker(t, url)
  const { gives, write, words } = batchIn(t, { ...PHOTOS, 'in/t.md': '![](../photos/{{id}}.svg)' })
  const batch = 'in/t.md --allow-read photos --include photos'
  await gives(`${batch} --queue ${url}`, 2, 0)
  write('photos/2.svg', sign('new'))
  await gives(`${batch} --queue ${url}`, 1, 1)
  t.is(words(2), 'new')
  await gives(batch, 0, 2)
})

test.serial("the release's output folder resumes, and the release resumes ours", async (t) => {
  const { gives, write, path, cwd } = batchIn(t, {
    't.md': '# {{name}}\n\n![](logo.svg)',
    'logo.svg': sign('logo'),
    'font.ttf': FONTS.serif,
    'd.csv': 'id,name\n1,Ann\n2,Bob',
  })
  const batch = 't.md --font font.ttf --footer {{id}} --margin 20'
  await gives(batch, 2, 0, release())
  const { ino } = statSync(path('out/1.pdf'))
  // Nothing listens there, so this run cannot have laid out a record.
  const { url, stop } = await redisFor(t)
  await stop()
  await gives(`${batch} --queue ${url}`, 0, 2)
  write('d.csv', 'id,name\n1,Ann\n2,Bo\n3,Cy')
  await gives(batch, 2, 1)
  t.is(statSync(path('out/1.pdf')).ino, ino)
  const moved = workspace(t).cwd
  cpSync(cwd, moved, { recursive: true })
  await gives(batch, 0, 3, { ...release(), cwd: moved })
})

test.serial('a batch and a worker work together if either is of the release, and say so if they cannot', async (t) => {
  const { gives, said, write, words, path } = batchIn(t, { ...PHOTOS, 't.md': '{{name}} ![](photos/{{id}}.svg)' })
  const [old, current] = [await redisFor(t), await redisFor(t)]
  const [, worker] = await Promise.all([startWorker(t, old.url, release()), startWorker(t, current.url)])
  const batch = 't.md --include photos --queue'
  await gives(`${batch} ${current.url}`, 2, 0, release())
  t.deepEqual([words(1), words(2)], ['Ann one', 'Bob two'])

  // The release has not noted which picture a record read.
  await gives('t.md', 2, 0, release())
  write('photos/2.svg', sign('other'))
  t.regex(await said('t.md'), / 0 failed/)
  t.deepEqual([words(1), words(2)], ['Ann one', 'Bob other'])

  rmSync(path('out'), { recursive: true })
  t.regex(await said(`${batch} ${old.url}`), /warning: A worker has an earlier release[^]* 2 made/)
  await gives(`${batch} ${old.url}`, 0, 2)
  write('photos/1.svg', sign('new'))
  await said(`${batch} ${old.url}`)
  t.deepEqual([words(1), words(2)], ['Ann new', 'Bob other'])

  const later = workspace(t, {
    'package.json': readFileSync('package.json', 'utf8').replace(/("version": ")[^"]+/, '$199.0.0'),
  })
  cpSync('dist', later.path('dist'), { recursive: true, filter: (name) => !/\.d\.c?ts$|dist.module/.test(name) })
  symlinkSync(resolve('node_modules'), later.path('node_modules'))
  const stderr = await said(`${batch} ${current.url} --force`, { main: later.path('dist/node/cli/main.js') })
  t.regex(stderr, /A worker has foldpdf \S+, and the batch 99\.0\.0\. Install one version[^]*2 failed/)
  await worker.said(/and the batch 99\.0\.0/)
})
