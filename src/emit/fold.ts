import type { Finished } from '../core/finished.js'
import type { Metadata } from '../core/state.js'
import { ByteBuffer } from './buffer.js'
import { contentStream } from './content-stream.js'
import { PdfFile } from './file.js'
import {
  namedDestinations,
  outlineEntries,
  pageLabels,
  writeLinks,
  writeOutline,
  type OutlineEntry,
} from './navigation.js'
import { Resources } from './resources.js'
import { optionalText, textString, type Dictionary, type Literal } from './syntax.js'

/** ISO 32000-1, 7.9.4. */
const dateString = (iso: string | undefined): Literal | undefined =>
  optionalText(iso && `D:${iso.slice(0, 19).replace(/\D/g, '')}Z`)

/** 14.3.3 */
const infoOf = (metadata: Metadata): Dictionary => ({
  Title: optionalText(metadata.title),
  Author: optionalText(metadata.author),
  Subject: optionalText(metadata.subject),
  Keywords: optionalText(metadata.keywords),
  Creator: optionalText(metadata.creator),
  Producer: textString('foldpdf'),
  CreationDate: dateString(metadata.created),
  ModDate: dateString(metadata.modified),
})

/** Folds pages into a file. Each is written as it comes, and what they share once all have been seen. */
export const fold = ({ pages, metadata, lang }: Finished, compress: boolean): Uint8Array<ArrayBuffer> => {
  const file = new PdfFile(compress)
  const tree = file.reserve()
  const resources = new Resources(file)
  const scratch = new ByteBuffer()
  const outline: OutlineEntry[][] = []

  const kids = pages.map(({ height }) => ({ ref: file.reserve(), height }))

  pages.forEach((page, index) => {
    const dictionary = {
      Type: 'Page',
      Parent: tree,
      MediaBox: [0, 0, page.width, page.height],
      Resources: resources.ref,
      Contents: file.stream({}, contentStream(page.ops, page.height, resources, scratch.clear())),
      Annots: writeLinks(file, page, kids),
    }
    outline.push(outlineEntries(page, file.object(dictionary, kids[index]?.ref)))
  })

  resources.write()
  const catalog = file.object({
    Type: 'Catalog',
    Pages: file.object({ Type: 'Pages', Kids: kids.map(({ ref }) => ref), Count: kids.length }, tree),
    Outlines: writeOutline(file, outline.flat()),
    Names: namedDestinations(pages, kids),
    PageLabels: pageLabels(pages),
    Lang: optionalText(lang),
  })
  return file.end({ Root: catalog, Info: file.object(infoOf(metadata)) })
}
