import { fail, show } from '../../core/errors.js'
import { transformRect, type Rect } from '../../core/geometry.js'
import { showPoints, toPoints, UNITS, type Distance } from '../../core/length.js'
import { Ref, textString, type Value } from '../../core/objects.js'
import { precise } from '../../kit-secure.js'
import { required } from '../../kit.js'
import { pagesOf, rectOf, viewOf, type View } from './pages.js'
import { textOf } from './parsed-values.js'
import type { Update } from './update.js'
import type { Given } from './sign-options.js'
import { tagWidget } from './tags.js'
import { inherited, nodesOf, type TreeNode } from './trees.js'

// Signature fields (ISO 32000-1, 12.7.4.5).

export interface Field extends TreeNode {
  readonly name: string
  readonly isSignature: boolean
  readonly isSigned: boolean
}

/** The field that gets the signature, and the widgets that show it. */
export interface Slot {
  readonly ref: Ref
  readonly widgets: readonly { readonly ref: Ref; readonly view: View }[]
}

export const fieldsOf = (update: Update): Field[] => {
  const names = new Map<TreeNode | undefined, string | undefined>()
  return nodesOf(update, update.list(update.trailer.Root, 'AcroForm', 'Fields'), 'form').flatMap((node) => {
    const [above, own] = [names.get(node.parent), textOf(update.get(node.own.T))]
    const name = above === undefined || own === undefined ? (own ?? above) : `${above}.${own}`
    names.set(node, name)
    const isGroup = update.list(node.own.Kids).some((kid) => update.get(kid, 'T') !== null)
    if (own === undefined || name === undefined) return []
    const isSignature = !isGroup && inherited(update, node, 'FT') === 'Sig'
    return { ...node, name, isSignature, isSigned: isSignature && (node.own.V ?? null) !== null }
  })
}

const isSame = (value: Value | undefined, { id }: Ref): boolean => value instanceof Ref && value.id === id

export const emptyField = (update: Update, fields: readonly Field[], name: string): Slot => {
  const empty = fields.filter(({ isSignature, isSigned }) => isSignature && !isSigned).map((one) => show(one.name))
  const hint = `${empty.length > 0 ? `Name one of ${empty.slice(0, 10).join(', ')}, or leave` : 'Leave'} field out to add a new one.`
  const field = fields.find((one) => one.name === name)
  if (!field) fail('argument', `The PDF has no field ${show(name)}.`, hint)
  if (!field.isSignature) fail('argument', `The field ${show(name)} is not for a signature.`, hint)
  if (field.isSigned) fail('signature', `The field ${show(name)} is signed already.`, hint)
  const pages = pagesOf(update)
  const widgets = nodesOf(update, [field.ref], 'form').flatMap(({ ref, own }) => {
    const rect = rectOf(update, own.Rect)
    const page = pages.find((one) => update.list(one.own.Annots).some((annotation) => isSame(annotation, ref)))
    return rect ? { ref, view: viewOf(update, page, rect) } : []
  })
  return { ref: field.ref, widgets }
}

const [WIDTH, HEIGHT] = [70 * UNITS.mm, 22 * UNITS.mm]

/** Sizes that are given in millimetres are rounded in a file. */
const SLACK = 0.01

const placeOn = (view: View, given: NonNullable<Given['appearance']>): Rect => {
  const points = (distance: Distance, whole: number): number => toPoints(distance, UNITS[given.unit ?? 'mm'], whole)
  const [x, y] = [
    points(required(given.x, 'appearance.x'), view.width),
    points(required(given.y, 'appearance.y'), view.height),
  ]
  const width = points(given.width ?? { points: WIDTH }, view.width)
  const height = points(given.height ?? { points: HEIGHT }, view.height)
  if (x < 0 || y < 0 || x + width > view.width + SLACK || y + height > view.height + SLACK)
    fail(
      'argument',
      `The signature, from ${showPoints(x)}, ${showPoints(y)} to ${showPoints(x + width)}, ${showPoints(y + height)}, is not all on its page.`,
      `Keep it within ${showPoints(view.width)} by ${showPoints(view.height)}.`,
    )
  return transformRect(view.matrix, { x, y, width, height })
}

/** Table 165. */
const [PRINT, LOCKED] = [4, 128]

export const newField = (update: Update, fields: readonly Field[], { appearance }: Given): Slot => {
  const pages = pagesOf(update)
  const number = appearance ? (appearance.page ?? pages.length) : 1
  const page = pages[number - 1] ?? fail('argument', `The PDF has no page ${number}.`, `It has ${pages.length}.`)
  const rect = appearance ? placeOn(viewOf(update, page), appearance) : { x: 0, y: 0, width: 0, height: 0 }
  const taken = new Set(fields.map(({ name }) => name))
  let count = 1
  while (taken.has(`Signature${count}`)) count++
  const ref = update.put({
    Type: 'Annot',
    Subtype: 'Widget',
    FT: 'Sig',
    T: textString(`Signature${count}`),
    TU: textString('Digital signature'),
    F: PRINT | LOCKED,
    P: page.ref,
    Rect: [rect.x, rect.y, rect.x + rect.width, rect.y + rect.height].map(precise),
  })
  const { Annots } = page.own
  // Pages can share one list, and the widget belongs on this one alone.
  if (Annots instanceof Ref && pages.some((other) => other !== page && isSame(other.own.Annots, Annots)))
    update.merge(page.ref, { Annots: update.list(Annots) })
  update.append(page.ref, ['Annots'], ref)
  update.append(update.trailer.Root, ['AcroForm', 'Fields'], ref)
  // Validators are wary of changes after a signature, so there are no more of them than a reader needs.
  if (appearance || !fields.some(({ isSigned }) => isSigned)) tagWidget(update, ref, page.ref)
  return { ref, widgets: [{ ref, view: viewOf(update, page, rect) }] }
}
