import { cachedWeakly } from '../../core/cache.js'
import type { Mark, Painted } from '../../core/content-op.js'
import type { Op } from '../../core/doc.js'
import { IDENTITY } from '../../core/geometry.js'
import { group } from '../../core/marks.js'
import { operation } from '../../core/operation.js'
import { quote } from '../../core/quote.js'
import type { OptionalContent } from '../../core/writer.js'
import { drawWrapped } from '../../layout/flow/wrap.js'
import { scoped, stepOf, type Ops } from '../compose.js'
import { boolean, fields, isRecord, oneOf, refuse, required, type Reader } from '../read/reader.js'
import { SETTINGS, useLayer, useLayers, type LayerOptions } from './optional-content.js'

/** A use of a layer, with the layers around it from the outermost. */
interface Use extends OptionalContent {
  readonly layer: LayerOptions
  readonly around: readonly LayerOptions[]
}

const isUse = (optional: OptionalContent | undefined): optional is Use => optional !== undefined && 'layer' in optional

const keyOf = (layer: LayerOptions): string => {
  const settings = SETTINGS.filter((key) => key in layer).map((key) => `${key}:${String(layer[key])}`)
  return quote(layer.name) + (settings.length > 0 ? `(${settings.join()})` : '')
}

/** The groups around a group hide it as well. So it names only its own layer, and needs its parent only to be listed. */
const forGroup = (layer: LayerOptions, around: readonly LayerOptions[]): Use => ({
  layer,
  around,
  key: [...around, layer].map(keyOf).join('>'),
  write: (file) => useLayer(file, layer, around.at(-1)),
})

/** A link or an annotation is inside nothing, so it names all its layers. */
const forAnnotation = (layer: LayerOptions, around: readonly LayerOptions[]): Use => ({
  layer,
  around,
  key: [...around, layer].map(keyOf).join('&'),
  write: (file) => useLayers(file, [...around, layer]),
})

/** Remembered, so that the ops of a stamp are not searched again for each copy. */
const holdsLayer: (ops: readonly Painted[]) => boolean = cachedWeakly((ops: readonly Painted[]) =>
  ops.some((op) => op.kind === 'group' && (op.optional !== undefined || holdsLayer(op.ops))),
)

/** The ops, with `parent` as the parent of their outermost layers. */
const adopted = (ops: readonly Painted[], parent: LayerOptions): readonly Painted[] =>
  holdsLayer(ops)
    ? ops.map((op) => {
        if (op.kind !== 'group') return op
        if (isUse(op.optional)) return { ...op, optional: forGroup(op.optional.layer, [parent]) }
        return { ...op, ops: adopted(op.ops, parent) }
      })
    : ops

const inLayer = (marks: readonly Mark[], own: Use): Mark[] =>
  group(marks, IDENTITY).map((mark) => {
    if (mark.kind === 'group') return { ...mark, ops: adopted(mark.ops, own.layer), optional: own }
    if (mark.kind === 'footnote') return { ...mark, marks: inLayer(mark.marks, own) }
    if (mark.kind !== 'link' && mark.kind !== 'annotation') return mark
    const { optional } = mark
    return { ...mark, optional: isUse(optional) ? forAnnotation(optional.layer, [own.layer, ...optional.around]) : own }
  })

const layerName: Reader<string> = (value, name) =>
  typeof value === 'string' && value !== '' ? value : refuse(value, name, 'a name')

const layerKeys = fields({ name: layerName, visible: boolean, only: oneOf(['print', 'screen']), locked: boolean })

const layerOptions = (value: unknown): LayerOptions => {
  if (!isRecord(value)) return { name: layerName(value, 'The layer') }
  const given = layerKeys(value)
  return { ...given, name: required(given.name, 'name') }
}

/**
 * Puts all that `ops` draw on a layer, which the reader can switch on and off. The flow goes on as it would without.
 * A layer inside another shows only while both are on.
 *
 * @example
 * withLayer({ name: 'Answers', visible: false }, paragraph('42'))
 */
export const withLayer = (layer: string | LayerOptions, ...ops: readonly Ops[]): Op =>
  operation('withLayer', () => {
    const [own, step] = [forGroup(layerOptions(layer), []), stepOf(ops)]
    return (state) =>
      drawWrapped(
        state,
        (inner) => scoped(step, inner, {}),
        (marks) => inLayer(marks, own),
      )
  })
