// What a file says of itself, as MuPDF, pdf.js and an XML parser read it.
import { SaxesParser } from 'saxes'
import { withFirstPage, withPdfJs } from './readers.js'

/** The information dictionary. */
export const readInfo = (bytes) =>
  withFirstPage(bytes, (_, file) => {
    const entries = []
    file
      .getTrailer()
      .get('Info')
      .forEach((value, key) => entries.push([key, value.asString()]))
    return new Map(entries)
  })

/** The texts in the XMP by the nearest property around them, such as `dc:title`. Undefined if the file has none. */
export function readXmp(bytes) {
  const xml = withFirstPage(bytes, (_, file) => {
    const stream = file.getTrailer().get('Root').get('Metadata')
    return stream.isStream() ? Buffer.from(stream.readStream().asUint8Array()).toString() : undefined
  })
  if (xml === undefined) return undefined
  const [texts, open, parser] = [{}, [], new SaxesParser({ xmlns: true })]
  parser.on('opentag', ({ name }) => {
    if (open.length > 0) open.at(-1).isLeaf = false
    open.push({ name, text: '', isLeaf: true })
  })
  parser.on('text', (text) => open.length > 0 && (open.at(-1).text += text))
  parser.on('closetag', () => {
    const { name } = open.findLast((one) => !one.name.startsWith('rdf:'))
    const { text, isLeaf } = open.pop()
    if (isLeaf) (texts[name] ??= []).push(text)
  })
  parser.write(xml).close()
  return texts
}

/** By pdf.js, in the order of the name tree: { filename, rawFilename, content, description }. */
export const readAttachments = (bytes) =>
  withPdfJs(bytes, async (file) => Object.values((await file.getAttachments()) ?? {}))

/** The files that the catalog lists as associated with the document. */
export const readAssociated = (bytes) =>
  withFirstPage(bytes, (_, file) => {
    const all = []
    file
      .getTrailer()
      .get('Root')
      .get('AF')
      .forEach((spec) => {
        const stream = spec.get('EF').get('F')
        const date = (key) => (stream.get('Params', key).isString() ? stream.get('Params', key).asString() : undefined)
        all.push({
          name: spec.get('UF').asString(),
          relationship: spec.get('AFRelationship').asName(),
          mimeType: stream.get('Subtype').asName(),
          created: date('CreationDate'),
          modified: date('ModDate'),
        })
      })
    return all
  })
