// The objects of a file as MuPDF parses them, in plain values. A name is a string, and a page is { page: number }.
import { withFirstPage, withPages } from './readers.js'

function plain(object, pdf) {
  if (object.isNull()) return null
  if (object.isString()) return object.asString()
  if (object.isArray()) return Array.from({ length: object.length }, (_, at) => plain(object.get(at), pdf))
  if (!object.isDictionary()) return object.resolve().valueOf()
  if (object.get('Type').valueOf() !== 'Page') return entries(object, pdf, () => true)
  const pages = Array.from({ length: pdf.countPages() }, (_, at) => pdf.findPage(at).asIndirect())
  return { page: pages.indexOf(object.asIndirect()) + 1 }
}

function entries(dictionary, pdf, isWanted) {
  const all = {}
  dictionary.forEach((value, key) => isWanted(key) && (all[key] = plain(value, pdf)))
  return all
}

/** What a path of keys and indexes leads to from the catalog. */
export const entryOf = (bytes, ...path) =>
  withFirstPage(bytes, (_, pdf) => plain(pdf.getTrailer().get('Root', ...path), pdf))

const LARGE = ['Parent', 'Resources', 'Contents', 'Annots']

/** The dictionary of each page. Of the entries that lead to other objects it has those that are named. */
export const pageEntries = (bytes, ...wanted) =>
  withPages(bytes, (page, pdf) => entries(page.getObject(), pdf, (key) => wanted.includes(key) || !LARGE.includes(key)))
