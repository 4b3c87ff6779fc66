import { readFileSync } from 'node:fs'
import { get } from 'node:http'
import test from 'ava'
import { renderOrThrow } from 'foldpdf'
import { invoice } from '../../examples/invoice.js'
import { startPlayground } from '../../playground/server.js'
import { openTab } from './browser.js'

const { server, url } = await startPlayground(0)
test.after.always(() => (server.closeAllConnections(), server.close()))

async function openPlayground(t) {
  const { tab, errors } = await openTab(t)
  const settled = async () => {
    await tab.waitForSelector('#status:not([data-state=running])')
    return tab.locator('#messages li').evaluateAll((all) => all.map((one) => `${one.className}: ${one.textContent}`))
  }
  await tab.goto(url)
  t.deepEqual(await settled(), [])
  return { tab, errors, settled }
}

/** The share of the first page that is not white. */
const inkOf = (tab) =>
  tab
    .locator('canvas[data-painted]')
    .first()
    .evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
      return data.reduce((dark, level) => dark + (level < 200), 0) / data.length
    })

test.serial('every example in the menu shows its pages, beside its code', async (t) => {
  const { tab, errors, settled } = await openPlayground(t)
  const names = await tab.locator('#examples option').allTextContents()
  for (const name of ['invoice', 'book', 'scripts', 'labels', 'formulas']) t.true(names.includes(name), name)
  for (const name of ['build', 'typefaces']) t.false(names.includes(name), name)
  for (const name of names) {
    await tab.selectOption('#examples', name)
    t.deepEqual(await settled(), [], name)
    t.true((await inkOf(tab)) > 0.001, name)
  }
  const [code, page] = await Promise.all(['#code', 'canvas'].map((one) => tab.locator(one).first().boundingBox()))
  t.true(code.x + code.width < page.x)

  await tab.selectOption('#examples', 'invoice')
  await settled()
  const [download] = await Promise.all([tab.waitForEvent('download'), tab.click('#download')])
  t.true(readFileSync(await download.path()).equals(renderOrThrow(invoice)))
  t.deepEqual(errors, [])
})

test.serial('typed code runs, and its errors and warnings show', async (t) => {
  const { tab, errors, settled } = await openPlayground(t)
  const type = (code) => tab.fill('.cm-content', `import * as p from 'foldpdf'\n${code}`)
  const tryOut = async (code) => {
    await type(code)
    await tab.waitForSelector('#status[data-state=running]')
    return (await settled()).join('\n')
  }
  const exporting = (ops) => `export default p.pipe(p.createDoc(), ${ops})`
  t.regex(await tryOut('const = 1'), /^error: Line 2: Expected identifier/)
  t.regex(await tryOut('missing()'), /^error: ReferenceError: missing is not defined/)
  t.regex(await tryOut("import 'node:net'"), /^error: Line 2: node:net cannot run in a browser/)
  t.regex(await tryOut('export const a = 1'), /^error: Export a Doc/)
  t.regex(await tryOut(exporting("p.paragraph('Ж')")), /^error: paragraph.*no glyph for "Ж"/)
  t.regex(await tryOut(exporting("p.cell('Far too long', { width: 5 })")), /^warning: cell, page 1/)

  await Promise.all([tab.waitForEvent('worker'), type('for (;;);')])
  t.is(await tryOut(exporting("p.paragraph('One'), p.addPage(), p.paragraph('<b>Two</b>')")), '')
  t.is(await tab.locator('canvas').count(), 2)
  const plain = await inkOf(tab)
  await tab.check('#outlined')
  await settled()
  t.true((await inkOf(tab)) > 2 * plain)
  t.deepEqual(errors, [])
})

test('it listens on loopback, answers only its own page, and serves only what examples read', async (t) => {
  const statusOf = (path, headers) =>
    new Promise((resolve) => get(url, { path, headers }, (response) => resolve(response.resume().statusCode)))
  t.is(server.address().address, '127.0.0.1')
  t.is(await statusOf('/files/README.md'), 200)
  t.is(await statusOf('/files/README.md', { host: 'other.test:80' }), 403)
  t.is(await statusOf('/files/README.md', { origin: 'http://other.test' }), 403)
  for (const path of ['package.json', 'docs/..%2Fpackage.json', 'docs/none.md'])
    t.is(await statusOf(`/files/${path}`), 404)
})
