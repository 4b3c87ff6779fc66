import { concat, toLatin1 } from '../../../core/bytes.js'
import { IDENTITY, inverse } from '../../../core/geometry.js'
import { isDictionary, type Dictionary, type Ref, type Value } from '../../../core/objects.js'
import type { Sheet } from '../../../core/sheet.js'
import type { ForeignForm, Writer } from '../../../core/writer.js'
import { precise, serialize } from '../../../kit.js'
import { only, type Objects } from '../read/objects.js'
import { streamsOf, type Page } from '../read/pages.js'
import type { Source } from '../source.js'
import { annotationsOf, drawnAppearance, isField, isPrinted, isShown, type Drawn } from './appearances.js'
import { contentOf, joinContent, needsChange } from './content.js'
import { copierFor, copyInto } from './copy.js'
import { isShort, resourcesIn, usedResources } from './resources.js'

/** ISO 32000-1, table 30: what means the same in another file. */
const KEPT = ['BleedBox', 'TrimBox', 'ArtBox', 'BoxColorInfo', 'Group', 'Dur', 'Trans', 'UserUnit', 'VP']

/** A field that is on paper too becomes part of its page. */
export const isFlattened = (objects: Objects, annotation: Dictionary): boolean =>
  isField(objects, annotation) && isShown(objects, annotation) && isPrinted(objects, annotation)

/** Even if a file lists ones that it does not use, they show nothing and are mostly small. */
const WITHOUT_PICTURES = ['Font', 'ColorSpace', 'ExtGState']

/** To tell what a page uses it has to be inflated, which is most of the work of a merge. `unasked` come along anyway. */
const resourcesOf = (file: Writer, source: Source, page: Page, unasked: readonly string[] = []): Dictionary => {
  const { objects } = source
  const [all, copier] = [resourcesIn(objects, page.entries.Resources), copierFor(file, source)]
  // There is nothing to save by leaving out what the file has already.
  const isSettled = isShort(all) && Object.keys(all).every((kind) => unasked.includes(kind) || copier.hasAll(all[kind]))
  return copier.dictionary(isSettled ? all : usedResources(objects, all, page, streamsOf(objects, page.contents)))
}

/** Writes the operators that draw forms, and adds these to resources under names that are free. */
class Overlay {
  readonly #given: Dictionary
  readonly #added = { XObject: new Map<string, Value>(), Properties: new Map<string, Value>() }
  #count = 0

  constructor(resources: Dictionary) {
    this.#given = resources
  }

  #own(kind: string): Dictionary {
    const own = this.#given[kind]
    return isDictionary(own) ? own : {}
  }

  #name(kind: 'XObject' | 'Properties', value: Value): string {
    const name = `Fold${++this.#count}`
    if (name in this.#own(kind)) return this.#name(kind, value)
    this.#added[kind].set(name, value)
    return `/${name}`
  }

  draw(forms: readonly Drawn[]): string {
    const operators = forms.map(({ form, matrix, layer }) => {
      const drawn = `q ${serialize(matrix.map(precise)).slice(1, -1)} cm ${this.#name('XObject', form)} Do Q\n`
      return layer ? `/OC ${this.#name('Properties', layer)} BDC ${drawn}EMC\n` : drawn
    })
    return operators.join('')
  }

  get resources(): Dictionary {
    const added = Object.entries(this.#added).filter(([, named]) => named.size > 0)
    const merged = added.map(([kind, named]): [string, Value] => [
      kind,
      { ...this.#own(kind), ...Object.fromEntries(named) },
    ])
    return { ...this.#given, ...Object.fromEntries(merged) }
  }
}

const asTheyAre = (forms: readonly Ref[]): Drawn[] => forms.map((form) => ({ form, matrix: IDENTITY }))

/** Viewers give an appearance without fonts those of the form (12.7.3.3), which stays behind. */
const copyAppearance = (file: Writer, source: Source, form: Value): Value => {
  const { objects, catalog } = source
  const [stream, defaults] = [objects.stream(form), objects.dictionary(catalog.AcroForm)?.DR]
  const own = resourcesIn(objects, stream?.value.Resources)
  if (!stream || (own.Font && stream.value.Subtype)) return copyInto(file, source, { form }).form ?? null
  const all = { ...own, Font: own.Font ?? resourcesIn(objects, defaults).Font }
  const Resources = usedResources(objects, all, stream.value, [stream])
  const entries = { ...stream.value, Subtype: 'Form', Length: undefined, Resources }
  return file.once(stream, () => file.stream(copyInto(file, source, entries), stream.data))
}

const appearances = (file: Writer, source: Source, page: Page, isDrawn: typeof isShown): Drawn[] =>
  annotationsOf(source.objects, page).flatMap((annotation) => {
    const drawn = isDrawn(source.objects, annotation) && drawnAppearance(source.objects, annotation)
    if (!drawn) return []
    const { layer } = copyInto(file, source, { layer: drawn.layer })
    return { form: copyAppearance(file, source, drawn.form), layer, matrix: drawn.matrix }
  })

const compose = (
  file: Writer,
  source: Source,
  page: Page,
  isWhole: boolean,
  under: readonly Ref[],
  over: readonly Ref[],
): Dictionary => {
  const fields = appearances(file, source, page, isFlattened)
  const copied = (): Value[] => copierFor(file, source).list(page.contents)
  if (under.length + fields.length + over.length === 0 && !file.tagged)
    return {
      Resources: resourcesOf(file, source, page, isWhole ? WITHOUT_PICTURES : []),
      Contents: page.contents.length > 0 ? copied() : undefined,
    }

  const overlay = new Overlay(resourcesOf(file, source, page))
  const [before, after] = [overlay.draw(asTheyAre(under)), overlay.draw([...fields, ...asTheyAre(over)])]
  const streams = streamsOf(source.objects, page.contents)
  const content = contentOf(source.objects, page, streams)
  const own = needsChange(file, content) ? [file.stream({}, joinContent(source.objects, streams, content))] : copied()
  // Most pages have the same few operators around them.
  const shared = (operators: string): Ref =>
    file.once(`operators ${operators}`, () => file.stream({}, toLatin1(operators)))
  return {
    Resources: overlay.resources,
    Contents: [shared(`${before}q\n`), ...own, shared(`\n${content.closing}Q\n${after}`)],
  }
}

/** A form is one stream. So only content that is in several, or that must be changed, is compressed anew. */
const writeContent = (file: Writer, source: Source, page: Page, entries: Dictionary): Ref => {
  const streams = streamsOf(source.objects, page.contents)
  const [content, [first]] = [contentOf(source.objects, page, streams), streams]
  const dictionary = {
    ...entries,
    ...copyInto(file, source, only(page.entries, ['Group'])),
    Resources: resourcesOf(file, source, page),
  }
  if (first && streams.length === 1 && !needsChange(file, content) && !content.closing)
    return file.stream(
      { ...dictionary, ...copyInto(file, source, only(first.value, ['Filter', 'DecodeParms'])) },
      first.data,
    )
  return file.stream(dictionary, concat([joinContent(source.objects, streams, content), toLatin1(content.closing)]))
}

const keyOf = (source: Source, page: Page): string => `${source.id()}/${page.number}`

/** The page as it is shown, with the appearances of all its annotations or only those of its fields. */
export const formOf = (source: Source, page: Page, withAnnotations: boolean): ForeignForm => {
  const key = (): string => keyOf(source, page) + (withAnnotations ? '' : '/bare')
  const write = (file: Writer): Ref => {
    const form = { Type: 'XObject', Subtype: 'Form', BBox: page.shown.boxes.crop.map(precise) }
    const Matrix = inverse(page.matrix)?.map(precise)
    const drawn = appearances(file, source, page, withAnnotations ? isShown : isFlattened)
    if (drawn.length === 0) return writeContent(file, source, page, { ...form, Matrix })
    const overlay = new Overlay({})
    const operators = overlay.draw([...asTheyAre([writeContent(file, source, page, form)]), ...drawn])
    return file.stream({ ...form, Matrix, Resources: overlay.resources }, toLatin1(operators))
  }
  return {
    get key() {
      return key()
    },
    width: page.shown.width,
    height: page.shown.height,
    write: (file) => file.once(`page ${key()}`, () => write(file)),
  }
}

/** `isWhole` says that all pages of the source are taken. */
export const sheetOf = (source: Source, page: Page, label: Sheet['label'], isWhole: boolean): Sheet => {
  const { boxes, rotation } = page.shown
  const own = { MediaBox: boxes.media, CropBox: page.entries.CropBox && boxes.crop, Rotate: rotation || undefined }
  return {
    matrix: page.matrix,
    label,
    get text() {
      return `source ${keyOf(source, page)}`
    },
    content: formOf(source, page, false),
    entries: ({ file }) => copyInto(file, source, { ...own, ...only(page.entries, KEPT) }),
    compose: (file, under, over) => compose(file, source, page, isWhole, under, over),
  }
}
