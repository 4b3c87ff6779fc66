import { waitsForEnd, type Drawing, type Whole } from '../core/content-op.js'
import type { Finished, Finishing } from '../core/finished.js'
import type { FinishedPage, PageBody } from '../core/finished-page.js'
import { isDictionary, isList, optionalText, type Dictionary, type Ref, type Value } from '../core/objects.js'
import { writeAnnotations } from './annotations.js'
import { ContentWriter } from './bodies.js'
import { PdfFile, type FileOptions } from './file.js'
import { infoOf, writeXmp } from './info.js'
import { Navigation } from './navigation.js'
import { pageTree } from './page-tree.js'
import { filePage, type FilePage } from './pages.js'
import { Resources } from './resources.js'
import { claimedCatalog } from './standards/document-rules.js'
import { Structure } from './structure/structure.js'
import { leadTo } from './targets.js'

/** What the file has of a page before the document is finished. */
interface WrittenBody {
  readonly page: FilePage
  readonly content: Ref | undefined
  /** Undefined if they must wait for the pages that they lead to. */
  readonly links: readonly Ref[] | undefined
}

const mergeValues = (first: Value | undefined, second: Value | undefined): Value | undefined => {
  if (isDictionary(first) && isDictionary(second)) return merge(first, second)
  return isList(first) && isList(second) ? [...first, ...second] : (second ?? first)
}

const merge = (first: Dictionary, second: Dictionary): Dictionary => ({
  ...first,
  ...Object.fromEntries(Object.entries(second).map(([key, value]) => [key, mergeValues(first[key], value)])),
})

const present = (refs: readonly (Ref | undefined)[]): Ref[] => refs.filter((ref) => ref !== undefined)

/** Folds pages into a file: first the body of each as it comes, and then all that depends on the whole document. */
export class Fold {
  readonly #file: PdfFile
  readonly #resources: Resources
  readonly #contents: ContentWriter
  readonly #structure: Structure | undefined
  readonly #whole: Whole
  readonly #pages: FilePage[] = []
  readonly #refs: Ref[] = []
  readonly #bodies: WrittenBody[] = []

  constructor(options: FileOptions) {
    this.#file = new PdfFile(options)
    this.#resources = new Resources(this.#file)
    this.#structure = options.tagged ? new Structure(this.#file) : undefined
    this.#contents = new ContentWriter(this.#file, this.#resources, this.#structure)
    this.#whole = {
      file: this.#file,
      pages: this.#refs,
      leadTo: (target) => leadTo(this.#pages, target),
      form: (ops, size, matrix) => this.#contents.form(ops, size, matrix),
      fieldForm: (ops, value, size, matrix) => this.#contents.fieldForm(ops, value, size, matrix),
    }
  }

  addBody(body: PageBody): void {
    const page = filePage(this.#file.reserve(), this.#pages.length + 1, body.setup)
    this.#pages.push(page)
    this.#refs.push(page.ref)
    this.#turnTo(page)
    const content = this.#contents.body(body, page)
    const links = body.ops.some(waitsForEnd) ? undefined : this.#annotations(body.ops, page)
    this.#bodies.push({ page, content, links })
  }

  #turnTo(page: FilePage | undefined): void {
    if (this.#file.judge) this.#file.judge.page = page?.number
  }

  #annotations(ops: readonly Drawing[], page: FilePage): Ref[] {
    const structure = this.#structure
    return writeAnnotations(this.#whole, ops, page, structure && ((parts, ref) => structure.claim(parts, ref, page)))
  }

  #writePage({ under, ops, over, part }: FinishedPage, { page, content, links }: WrittenBody, Parent: Ref): void {
    this.#turnTo(page)
    const { marks = [], entries, compose } = page.sheet
    if (compose) this.#file.uses('importedContent')
    const below = present([this.#contents.ops(under, page, part)])
    const above = present([content, this.#contents.ops(over.concat(marks), page, part)])
    const streams = below.concat(above)
    const Annots = [
      ...this.#annotations(under, page),
      ...(links ?? this.#annotations(ops, page)),
      ...this.#annotations(over, page),
    ]
    const dictionary = {
      Type: 'Page',
      Parent,
      ...entries(this.#whole),
      ...(compose?.(this.#file, below, above) ?? {
        Resources: this.#resources.ref,
        Contents: streams.length > 1 ? streams : streams[0],
      }),
      Annots: Annots.length > 0 ? Annots : undefined,
      ...this.#structure?.endPage(page),
    }
    this.#file.object(dictionary, page.ref)
  }

  /** Writes the rest of the file, and pauses after each page. */
  *end(document: Finishing): Generator<undefined> {
    const { pages, metadata, lang, extensions } = document
    const file = this.#file
    const [tree, navigation] = [pageTree(file, this.#refs), new Navigation(file, this.#pages)]
    let index = 0
    for (const page of pages) {
      const body = this.#bodies[index]
      if (body) this.#writePage(page, body, tree.parentOf(index))
      navigation.add(page, index++)
      yield
    }
    this.#turnTo(undefined)
    for (const { write } of extensions) if (write) file.atEnd(() => write(this.#whole, navigation.placeOf))
    const own: Dictionary = {
      Type: 'Catalog',
      Pages: tree.write(),
      ...navigation.write(),
      ...this.#structure?.end(),
      Lang: optionalText(lang),
    }
    file.judge?.structure(this.#structure?.faults ?? [])
    const extended = [...file.endings()].reduce(merge, own)
    const catalog = merge(extended, { ...claimedCatalog(file, document, extended), Metadata: writeXmp(file, document) })
    this.#resources.write()
    file.end({ Root: file.object({ ...catalog, Version: file.laterVersion }), Info: file.object(infoOf(metadata)) })
  }

  /** The bytes since the last call. */
  take(): Uint8Array<ArrayBuffer> {
    return this.#file.take()
  }
}

export const fold = (finished: Finished, options: FileOptions): Uint8Array<ArrayBuffer> => {
  const folding = new Fold(options)
  for (const page of finished.pages) folding.addBody(page)
  Array.from(folding.end(finished))
  return folding.take()
}
