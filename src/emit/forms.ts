import { digest } from '../core/bytes.js'
import type { Mask } from '../core/content-op.js'
import type { Rect } from '../core/geometry.js'
import type { PdfFile } from './file.js'
import type { Resource } from './resources.js'
import { type Dictionary, type Ref } from '../core/objects.js'
import { precise, serialize } from './syntax.js'

/** A content stream of its own. It is cut to `box`, which is by its lower left corner. */
export interface Form {
  readonly content: Uint8Array
  readonly box: Rect
  /** If the structure of a tagged file refers to it. */
  readonly own?: { readonly ref: Ref; readonly StructParents: number } | undefined
}

const boxOf = ({ box: { x, y, width, height } }: Form): Dictionary => ({
  BBox: [x, y, x + width, y + height].map(precise),
})

const keyOf = (form: Form, more: unknown): string =>
  `${digest(form.content)} ${serialize(boxOf(form))} ${String(more)} ${form.own?.ref.id ?? ''}`

/** ISO 32000-1, 8.10. */
const writeForm = (file: PdfFile, form: Form, Group: Dictionary | undefined, Resources: Ref): Ref =>
  file.stream(
    { Type: 'XObject', Subtype: 'Form', ...boxOf(form), Group, Resources, StructParents: form.own?.StructParents },
    form.content,
    form.own?.ref,
  )

/** 11.6.6 */
const ISOLATED = { S: 'Transparency', I: true }

/** A layer is painted apart, and then laid over the page as a whole. */
export const formResource = (form: Form, isLayer: boolean): Resource => ({
  kind: 'XObject',
  key: keyOf(form, isLayer),
  content: form.content,
  write: (file, resources) => writeForm(file, form, isLayer ? ISOLATED : undefined, resources),
})

/** A graphics state that sets a soft mask (11.6.5.2). */
export const maskResource = (form: Form, by: Mask['by']): Resource => ({
  kind: 'ExtGState',
  key: keyOf(form, by),
  content: form.content,
  write: (file, resources) => {
    const G = writeForm(file, form, { ...ISOLATED, CS: 'DeviceRGB' }, resources)
    return file.object({ SMask: { S: by === 'alpha' ? 'Alpha' : 'Luminosity', G } })
  },
})
