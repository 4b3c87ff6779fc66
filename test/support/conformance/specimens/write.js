// Writes a specimen with changes. A change is a function that edits the map of objects, or a list of changes.
import * as mupdf from 'mupdf'
import { soundObjects } from './sound.js'

function replaced(text, from, to) {
  const result = text.replace(from, to)
  if (result === text) throw new Error(`Nothing in the specimen matches ${from}.`)
  return result
}

/** Adds whole objects, or replaces them. */
export const put = (more) => (objects) => Object.assign(objects, more)

/** Adds entries to a dictionary. The later of two keys wins, and null removes one. */
export const set = (name, entries) => (objects) => {
  const object = objects[name]
  objects[name] = Array.isArray(object) ? [`${object[0]} ${entries}`, object[1]] : `${object} ${entries}`
}

/** Replaces text in a dictionary, or in the data of a stream. */
export const swap = (name, from, to) => (objects) => {
  const object = objects[name]
  objects[name] = Array.isArray(object) ? [object[0], replaced(object[1], from, to)] : replaced(object, from, to)
}

export const append = (content, name = 'content') => swap(name, /$/, `\n${content}`)
export const draw = (content) => append(`/Artifact BMC q ${content} Q EMC`)

const afterwards = (edit) => (_, edits) => edits.push(edit)

/** Replaces text in the finished file. */
export const patch = (from, to) => afterwards((text) => replaced(text, from, to))

export const savedByMuPdf = (options) =>
  afterwards((text) =>
    Buffer.from(new mupdf.PDFDocument(Buffer.from(text, 'latin1')).saveToBuffer(options).asUint8Array()).toString(
      'latin1',
    ),
  )

export const BYTE_RANGE = `/ByteRange [${' '.repeat(40)}]`

/** Fills in the range of a signature, but for `short` bytes at the end. */
export const covered = (short = 0) =>
  afterwards((text) => {
    const gap = text.indexOf('<', text.indexOf(BYTE_RANGE))
    const resume = text.indexOf('>', gap) + 1
    return replaced(text, BYTE_RANGE, `/ByteRange [${`0 ${gap} ${resume} ${text.length - resume - short}`.padEnd(40)}]`)
  })

export function specimen(standard, ...changes) {
  const edits = []
  const all = soundObjects(standard)
  for (const change of changes.flat(Infinity)) change(all, edits)
  const { trailer, ...objects } = all
  const names = Object.keys(objects)
  const reference = (_, name) => {
    if (!names.includes(name)) throw new Error(`The specimen has no object named ${name}.`)
    return `${names.indexOf(name) + 1} 0 R`
  }
  const dictionary = (entries) => `<< ${entries.replace(/@(\w+)/g, reference)} >>`
  let text = '%PDF-1.4\n%\xe2\xe3\xcf\xd3\n'
  const offsets = Object.values(objects).map((object, i) => {
    const offset = text.length
    const body = Array.isArray(object)
      ? `${dictionary(`/Length ${object[1].length} ${object[0]}`)}\nstream\n${object[1]}\nendstream`
      : dictionary(object)
    text += `${i + 1} 0 obj\n${body}\nendobj\n`
    return `${String(offset).padStart(10, '0')} 00000 n \n`
  })
  const size = names.length + 1
  text += `xref\n0 ${size}\n0000000000 65535 f \n${offsets.join('')}trailer\n${dictionary(`/Size ${size} ${trailer}`)}\nstartxref\n${text.length}\n%%EOF\n`
  return Buffer.from(
    edits.reduce((file, edit) => edit(file), text),
    'latin1',
  )
}
