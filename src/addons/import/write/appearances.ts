import { IDENTITY, transformRect, type Matrix } from '../../../core/geometry.js'
import type { Dictionary, Value } from '../../../core/objects.js'
import type { Objects } from '../read/objects.js'
import { boxOf, rectOf, type Page } from '../read/pages.js'

// ISO 32000-1, table 165.
const [HIDDEN, PRINT, NO_VIEW] = [1 << 1, 1 << 2, 1 << 5]

export const annotationsOf = (objects: Objects, page: Page): Dictionary[] => [
  ...new Set(
    objects
      .list(page.entries.Annots)
      .map((one) => objects.dictionary(one))
      .filter((one) => one !== undefined),
  ),
]

export const isShown = (objects: Objects, { F }: Dictionary): boolean =>
  ((objects.number(F) ?? 0) & (HIDDEN | NO_VIEW)) === 0

export const isPrinted = (objects: Objects, { F }: Dictionary): boolean => ((objects.number(F) ?? 0) & PRINT) !== 0

export const isField = (objects: Objects, { Subtype }: Dictionary): boolean => objects.name(Subtype) === 'Widget'

/** The form that shows an annotation in its present state (12.5.5). */
export const appearanceOf = (objects: Objects, annotation: Dictionary): Value | undefined => {
  const normal = objects.dictionary(annotation.AP)?.N
  if (objects.stream(normal)) return normal
  const state = objects.name(annotation.AS) ?? objects.name(objects.inherited(annotation, 'V')) ?? 'Off'
  const own = objects.dictionary(normal)?.[state]
  return objects.stream(own) && own
}

/** A form, and where it is drawn. */
export interface Drawn {
  readonly form: Value
  readonly matrix: Matrix
  /** The layer that it is in. */
  readonly layer?: Value | undefined
}

/** Algorithm 8.1: the form is fitted to the annotation's rectangle. */
export const drawnAppearance = (objects: Objects, annotation: Dictionary): Drawn | undefined => {
  const form = appearanceOf(objects, annotation)
  const own = objects.dictionary(form)
  const [box, rect] = [boxOf(objects, own?.BBox), boxOf(objects, annotation.Rect)]
  if (!form || !box || !rect) return undefined
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = objects.numbers(own?.Matrix ?? IDENTITY)
  const [from, to] = [transformRect([a, b, c, d, e, f], rectOf(box)), rectOf(rect)]
  if (from.width === 0 || from.height === 0) return undefined
  const [across, up] = [to.width / from.width, to.height / from.height]
  return { form, matrix: [across, 0, 0, up, to.x - across * from.x, to.y - up * from.y], layer: annotation.OC }
}
