import type { Drawing } from '../core/content-op.js'
import type { Finished, Finishing, PageBody } from '../core/finished.js'
import type { Metadata } from '../core/state.js'
import { ContentWriter } from './bodies.js'
import { PdfFile } from './file.js'
import { Navigation, writeLinks } from './navigation.js'
import { Resources } from './resources.js'
import { optionalText, textString, type Dictionary, type Literal, type Ref } from './syntax.js'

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

/** What the file has of a page before the document is finished. */
interface WrittenBody {
  readonly content: Ref | undefined
  /** Undefined if they must wait for the pages that they lead to. */
  readonly links: readonly Ref[] | undefined
}

/** Folds pages into a file: first the body of each as it comes, and then all that depends on the whole document. */
export class Fold {
  readonly #file: PdfFile
  readonly #resources: Resources
  readonly #contents: ContentWriter
  readonly #bodies: WrittenBody[] = []

  constructor(compress: boolean) {
    this.#file = new PdfFile(compress)
    this.#resources = new Resources(this.#file)
    this.#contents = new ContentWriter(this.#file, this.#resources)
  }

  addBody(body: PageBody): void {
    const links = body.ops.filter((op) => op.kind === 'link')
    const waits = links.length === 0 || links.some(({ target }) => target.kind === 'page')
    this.#bodies.push({
      content: this.#contents.body(body),
      links: waits ? undefined : writeLinks(this.#file, links, body.height, []),
    })
  }

  /** Writes the rest of the file, and pauses after each page. */
  *end({ sizes, pages, metadata, lang }: Finishing): Generator<undefined> {
    const [file, contents] = [this.#file, this.#contents]
    const [tree, kids] = [file.reserve(), sizes.map(({ height }) => ({ ref: file.reserve(), height }))]
    const navigation = new Navigation(file, kids)
    let index = 0
    for (const page of pages) {
      const { width, height, under, ops, over } = page
      const { content, links } = this.#bodies[index] ?? {}
      const streams = [contents.ops(under, height), content, contents.ops(over, height)].filter(
        (ref) => ref !== undefined,
      )
      const linksOf = (some: readonly Drawing[]): Ref[] => writeLinks(file, some, height, kids)
      const Annots = [...linksOf(under), ...(links ?? linksOf(ops)), ...linksOf(over)]
      const dictionary = {
        Type: 'Page',
        Parent: tree,
        MediaBox: [0, 0, width, height],
        Resources: this.#resources.ref,
        Contents: streams.length > 1 ? streams : streams[0],
        Annots: Annots.length > 0 ? Annots : undefined,
      }
      file.object(dictionary, kids[index]?.ref)
      navigation.add(page, index++)
      yield
    }
    this.#resources.write()
    const Pages = file.object({ Type: 'Pages', Kids: kids.map(({ ref }) => ref), Count: kids.length }, tree)
    const Root = file.object({ Type: 'Catalog', Pages, ...navigation.write(), Lang: optionalText(lang) })
    file.end({ Root, Info: file.object(infoOf(metadata)) })
  }

  /** The bytes since the last call. */
  take(): Uint8Array<ArrayBuffer> {
    return this.#file.take()
  }
}

export const fold = (finished: Finished, compress: boolean): Uint8Array<ArrayBuffer> => {
  const folding = new Fold(compress)
  for (const page of finished.pages) folding.addBody(page)
  Array.from(folding.end({ ...finished, sizes: finished.pages }))
  return folding.take()
}
