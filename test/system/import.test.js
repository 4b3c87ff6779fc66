import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import test from 'ava'
import { addPage, rect, setForeground } from 'foldpdf'
import { importedPage, importPages } from 'foldpdf/import'
import { degrees, PDFDocument } from 'pdf-lib'
import { contract } from '../../examples/contract.js'
import { printWithChromium } from '../../scripts/chromium.js'
import { PNG } from '../support/fixtures.js'
import { assertSame, copyOf, looks, opened, pdfOf } from '../support/imports.js'
import { checkWithQpdf, run, saved, scratchFolder } from './programs.js'

const CORPUS = '../shared/corpus/pdf'

const names = readdirSync(CORPUS).filter((name) => name.endsWith('.pdf'))

/** Poppler draws the borders of links, which MuPDF does not. */
const byPoppler = (file, password = '') => ({
  text: run('pdftotext', ['-upw', password, file, '-']),
  pictures: run('pdftoppm', ['-upw', password, '-r', '30', '-gray', '-l', '6', file], { encoding: 'base64' }),
})

async function checkCopy(t, bytes, password) {
  const source = await opened(bytes, { password })
  const copy = pdfOf(importPages(source))
  assertSame(t, copy, bytes, { password, scale: source.pageCount > 20 ? 0.25 : 1 })
  const [ours, theirs] = [byPoppler(saved(t, copy)), byPoppler(saved(t, bytes), password)]
  t.is(ours.text, theirs.text)
  t.true(ours.pictures === theirs.pictures)
  checkWithQpdf(t, saved(t, copy))
  return source
}

test('the corpus is there', (t) => t.true(names.length >= 17))

for (const name of names)
  test(`${name} looks and reads the same, as pages and as a picture`, async (t) => {
    const [bytes, password] = [readFileSync(join(CORPUS, name)), name.includes('password') ? 'openpassword' : undefined]
    const source = await checkCopy(t, bytes, password)
    t.deepEqual(source.repairs, [])
    const { width, height } = source.pages[0]
    const [page, placed] = looks(
      pdfOf(
        // Something is drawn over them, though beside the paper.
        setForeground(() => rect({ x: -9, y: -9, width: 1, height: 1 })),
        importPages(source, { pages: [1] }),
        addPage({ format: [width, height], margin: 0 }),
        importedPage(source),
      ),
    )
    t.is(placed.text, page.text)
    const apart = page.pixels.reduce((sum, level, at) => sum + Math.abs(level - placed.pixels[at]), 0)
    t.true(apart / page.pixels.length < 0.1)
  })

test('one page of a book takes a small part of its size', async (t) => {
  const bytes = readFileSync(join(CORPUS, 'GeoTopo-komprimiert.pdf'))
  t.true(pdfOf(importPages(await opened(bytes), { pages: [4] })).length < bytes.length / 10)
})

const RC4 = ['--allow-weak-crypto', '--encrypt', 'user', 'owner']

for (const [options, password] of [
  [['--object-streams=generate']],
  [['--linearize']],
  [['--linearize', '--object-streams=generate']],
  [['--qdf']],
  [[...RC4, '40', '--'], 'user'],
  [[...RC4, '128', '--use-aes=n', '--', '--object-streams=generate'], 'user'],
  [[...RC4, '128', '--use-aes=n', '--force-V4', '--'], 'user'],
  [['--encrypt', 'süß€', 'owner', '128', '--use-aes=y', '--cleartext-metadata', '--'], 'süß€'],
  [['--encrypt', 'user', 'owner', '256', '--force-R5', '--'], 'owner'],
  [['--encrypt', 'пароль', 'owner', '256', '--', '--linearize', '--object-streams=generate'], 'пароль'],
  [['--encrypt', '', 'owner', '256', '--']],
])
  test(`what qpdf ${options.join(' ')} writes is read`, async (t) => {
    const [original, file] = [join(CORPUS, 'google-doc-document.pdf'), join(scratchFolder(t), 'out.pdf')]
    run('qpdf', [...options, original, file])
    const source = await opened(readFileSync(file), { password })
    t.deepEqual([source.repairs, source.metadata], [[], (await opened(readFileSync(original))).metadata])
    assertSame(t, pdfOf(importPages(source)), readFileSync(original))
  })

test("Chromium's pages look and read the same", async (t) => {
  const folder = scratchFolder(t)
  const html = `<!doctype html><meta charset="utf-8"><h1 style="background: linear-gradient(red, #00f8); text-shadow: 2px 2px 4px gray">Grüße 😀</h1>
    <a href="#two">onwards</a> <input value="typed"> <img src="data:image/png;base64,${Buffer.from(PNG).toString('base64')}">
    <p id="two" style="break-before: page; opacity: 0.5; mix-blend-mode: multiply">مرحبا <a href="https://example.com">web</a>`
  writeFileSync(join(folder, 'page.html'), html)
  printWithChromium(folder, 'page.html', 'page.pdf')
  t.is((await checkCopy(t, readFileSync(join(folder, 'page.pdf')))).pageCount, 2)
})

test("pdf-lib's pages look and read the same, also after a second round", async (t) => {
  const file = await PDFDocument.load(readFileSync(join(CORPUS, 'pdflatex-image.pdf')))
  const [page] = file.getPages()
  page.drawText('Added', { x: 90, y: 400, opacity: 0.5 })
  page.setRotation(degrees(270))
  file.addPage([200, 200]).drawImage(await file.embedPng(PNG), { width: 100, height: 100 })
  const bytes = await file.save()
  await checkCopy(t, bytes)
  assertSame(t, await copyOf(await copyOf(bytes)), bytes)
})

test('the contract has its letterhead, its terms and a valid signature', async (t) => {
  const file = saved(t, await contract)
  const [first, second] = run('pdftotext', [file, '-']).split('\f')
  t.regex(first, /12 Mill Lane[^]*Page 1 of 2/)
  t.regex(second, /^Terms of sale[^]*Page 2 of 2/)
  t.regex(spawnSync('pdfsig', [file], { encoding: 'utf8' }).stdout, /Total document signed[^]*Signature is Valid/)
})
