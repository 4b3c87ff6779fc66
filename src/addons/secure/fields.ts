import { fail, show } from '../../core/errors.js'
import { transformRect, type Rect, type Size } from '../../core/geometry.js'
import { showPoints, toPoints, UNITS, type Distance } from '../../core/length.js'
import { Ref, textString, type Value } from '../../core/objects.js'
import { precise, required } from '../../kit.js'
import { boxOf, rectOf, type Page } from '../import/read/pages.js'
import { textOf } from '../import/read/text.js'
import type { Given } from './sign-options.js'
import { tagWidget } from './tags.js'
import { nodesOf, type TreeNode } from './trees.js'
import type { Update } from './update.js'

// Signature fields (ISO 32000-1, 12.7.4.5).

export interface Field extends TreeNode {
  readonly name: string
  readonly isSignature: boolean
  readonly isSigned: boolean
}

/** Its size is in points, as its content is read. */
export interface Widget extends Size {
  readonly ref: Ref
  /** Of its content on the unturned page, in degrees against the clock. */
  readonly rotation: number
}

/** The field that gets the signature, and the widgets that show it. */
export interface Slot {
  readonly ref: Ref
  readonly widgets: readonly Widget[]
}

export const fieldsOf = (update: Update): Field[] => {
  const names = new Map<TreeNode | undefined, string | undefined>()
  return nodesOf(update, update.list(update.at(update.root, 'AcroForm', 'Fields'))).flatMap((node) => {
    const [above, own] = [names.get(node.parent), update.bytes(node.own.T)]
    names.set(node, above)
    if (own === undefined) return []
    const name = above === undefined ? textOf(own) : `${above}.${textOf(own)}`
    names.set(node, name)
    const isGroup = update.list(node.own.Kids).some((kid) => update.at(kid, 'T'))
    const isSignature = !isGroup && update.get(update.inherited(node.own, 'FT')) === 'Sig'
    return { ...node, name, isSignature, isSigned: isSignature && update.get(node.own.V) !== undefined }
  })
}

const isSame = (value: Value | undefined, { id }: Ref): boolean => value instanceof Ref && value.id === id

/** A widget that does not say how it is turned is upright as its page is shown. */
const widgetOf = (update: Update, ref: Ref, rect: Rect, page: Page | undefined): Widget => {
  const rotation = update.number(update.at(ref, 'MK', 'R')) ?? page?.shown.rotation ?? 0
  const zoom = page?.shown.userUnit ?? 1
  const [width, height] = rotation % 180 ? [rect.height, rect.width] : [rect.width, rect.height]
  return { ref, rotation, width: zoom * width, height: zoom * height }
}

export const emptyField = (update: Update, fields: readonly Field[], name: string): Slot => {
  const empty = fields.filter(({ isSignature, isSigned }) => isSignature && !isSigned).map((one) => show(one.name))
  const hint = `${empty.length > 0 ? `Name one of ${empty.slice(0, 10).join(', ')}, or leave` : 'Leave'} field out to add a new one.`
  const field = fields.find((one) => one.name === name)
  if (!field) fail('argument', `The PDF has no field ${show(name)}.`, hint)
  if (!field.isSignature) fail('argument', `The field ${show(name)} is not for a signature.`, hint)
  if (field.isSigned) fail('signature', `The field ${show(name)} is signed already.`, hint)
  const widgets = nodesOf(update, [field.ref]).flatMap(({ ref, own }) => {
    const box = boxOf(update, own.Rect)
    const page = update.file.pages.find(({ node }) => update.list(node.Annots).some((one) => isSame(one, ref)))
    return box ? widgetOf(update, ref, rectOf(box), page) : []
  })
  return { ref: field.ref, widgets }
}

const [WIDTH, HEIGHT] = [70 * UNITS.mm, 22 * UNITS.mm]

/** Sizes that are given in millimetres are rounded in a file. */
const SLACK = 0.01

const placeOn = ({ shown, matrix }: Page, given: NonNullable<Given['appearance']>): Rect => {
  const points = (distance: Distance, whole: number): number => toPoints(distance, UNITS[given.unit ?? 'mm'], whole)
  const x = points(required(given.x, 'appearance.x'), shown.width)
  const y = points(required(given.y, 'appearance.y'), shown.height)
  const width = points(given.width ?? { points: WIDTH }, shown.width)
  const height = points(given.height ?? { points: HEIGHT }, shown.height)
  if (x < 0 || y < 0 || x + width > shown.width + SLACK || y + height > shown.height + SLACK)
    fail(
      'argument',
      `The signature, from ${showPoints(x)}, ${showPoints(y)} to ${showPoints(x + width)}, ${showPoints(y + height)}, is not all on its page.`,
      `Keep it within ${showPoints(shown.width)} by ${showPoints(shown.height)}.`,
    )
  return transformRect(matrix, { x, y: shown.height - y - height, width, height })
}

/** Table 165. */
const [PRINT, LOCKED] = [4, 128]

export const newField = (update: Update, fields: readonly Field[], { appearance }: Given): Slot => {
  const { pages } = update.file
  const number = appearance ? (appearance.page ?? pages.length) : 1
  const page = pages[number - 1] ?? fail('argument', `The PDF has no page ${number}.`, `It has ${pages.length}.`)
  const P = update.refTo(page.node)
  const rect = appearance ? placeOn(page, appearance) : { x: 0, y: 0, width: 0, height: 0 }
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
    P,
    Rect: [rect.x, rect.y, rect.x + rect.width, rect.y + rect.height].map(precise),
    MK: page.shown.rotation ? { R: page.shown.rotation } : undefined,
  })
  const { Annots } = page.node
  // Pages can share one list, and the widget belongs on this one alone.
  if (Annots instanceof Ref && pages.some((other) => other !== page && isSame(other.node.Annots, Annots)))
    update.merge(P, { Annots: update.list(Annots) })
  update.append(P, ['Annots'], ref)
  update.append(update.root, ['AcroForm', 'Fields'], ref)
  // Validators are wary of changes after a signature, so there are no more of them than a reader needs.
  if (appearance || !fields.some(({ isSigned }) => isSigned)) tagWidget(update, ref, P)
  return { ref, widgets: [widgetOf(update, ref, rect, page)] }
}
