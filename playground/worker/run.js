/* global self */
// Runs the typed code, in a worker so that the page can end it, and renders what it exports.
import { render, warnings } from 'foldpdf'
import { showLayout } from 'foldpdf/testing'

const isPdf = (value) => value instanceof Uint8Array && String.fromCharCode(...value.subarray(0, 5)) === '%PDF-'

/** The files in an export, as { name, bytes, warnings } or { name, error }. */
async function filesIn(name, given, outlined, options) {
  const value = await given
  if (Array.isArray(value))
    return (await Promise.all(value.map((one, at) => filesIn(`${name}[${at}]`, one, outlined, options)))).flat()
  if (value?._tag === 'Left') return [{ name, error: value.left.message }]
  if (value?._tag === 'Right') return filesIn(name, value.right, outlined, options)
  if (value?._tag !== 'Doc') return isPdf(value) ? [{ name, bytes: value }] : []
  const [file] = await filesIn(name, render(outlined ? showLayout()(value) : value, options))
  return [{ ...file, warnings: warnings(value).map(({ message }) => message) }]
}

async function run({ outlined }) {
  const exported = await import('typed-code')
  const filesOf = ([name, value]) => filesIn(name, value, outlined, exported[`${name}Options`])
  const files = (await Promise.all(Object.entries(exported).map(filesOf))).flat()
  return files.length > 0
    ? { files }
    : { errors: ['Export a Doc to see it, as in: export default pipe(createDoc(), …)'] }
}

self.onmessage = async ({ data }) => self.postMessage(await run(data).catch((error) => ({ errors: [String(error)] })))
