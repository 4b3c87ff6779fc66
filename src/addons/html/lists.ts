import { cachedWeakly } from '../../core/cache.js'
import { inTag, type Step } from '../../core/state.js'
import { flowList, listTag, runsRightToLeft, startsRightToLeft } from '../../kit.js'
import type { Element } from '../css/element.js'
import { stacked, tagged, type Block } from './blocks.js'
import { pointsOf, roomOf } from './box-values.js'
import { framed } from './boxes.js'
import { childOf, type Node } from './context.js'
import { indented, spareOf } from './indents.js'
import { PRICES } from './limits.js'
import type { Look } from './looks.js'
import { checkBox, markerOf } from './markers.js'
import { holdingPins, placed } from './placing.js'

/** The first text or empty element in it. */
const firstLeaf = (element: Element): Element | string => {
  const first = element.content.find((part) => typeof part !== 'string' || part.trim() !== '') ?? element
  return typeof first === 'string' || first === element ? first : firstLeaf(first)
}

const integer = (element: Element, name: string): number | undefined => {
  const value = parseInt(element.attributes.get(name) ?? '', 10)
  return Math.abs(value) <= 1e9 ? value : undefined
}

/** In the least indent, a marker still has room beside its item. */
const LEAST_INDENT = 1.2

/** `indent` is the padding of its list, in which the marker stands. */
export const listItem = (node: Node, number: number, indent: number): Block => {
  const { job, element, look, parent } = node
  job.meter.budget.spend(PRICES.item)
  job.meter.foresee(PRICES.mark)
  const [first, state] = [firstLeaf(element), element.attributes.get('data-list')]
  const input =
    typeof first !== 'string' && first.name === 'input' && first.attributes.get('type') === 'checkbox'
      ? first
      : undefined
  const isTask = input !== undefined || state === 'checked' || state === 'unchecked'
  const style = { ...look.text, underline: false as const }
  const marker = isTask
    ? checkBox(style, false, input?.attributes.has('checked') ?? state === 'checked')
    : markerOf(look.listStyle, number, style)
  const content = framed(
    look,
    parent,
    holdingPins(node, () => job.contentOf({ ...node, omitted: input })),
  )
  if (marker === '' && indent === 0) return placed(look, tagged('LI', content))
  const rtl = runsRightToLeft(style, typeof first === 'string' && startsRightToLeft(first))
  const step: Step = (inner) => {
    const wanted = marker === '' ? indent : Math.max(indent, LEAST_INDENT * style.size)
    const own = wanted > spareOf(roomOf(inner), look) ? spareOf(roomOf(inner), look) : wanted
    return flowList(inner, {
      items: [{ marker, content: content.step }],
      markerStyle: style,
      indent: own,
      gap: 0,
      rtl,
      spaceBefore: 0,
      spaceAfter: 0,
    })
  }
  return placed(look, { ...content, step, isEmpty: false })
}

const startOf = ({ text }: Look): 'left' | 'right' => (text.typography.direction === 'rtl' ? 'right' : 'left')

/** The look of a list without the padding that its items take over. */
export const unpadded = cachedWeakly((look: Look): Look => ({
  ...look,
  box: new Map(look.box).set(`padding-${startOf(look)}`, '0'),
}))

/** Quill writes all levels as one list, and tells them apart by a class. */
const levelOf = ({ attributes }: Element): number =>
  Number(/\bql-indent-(\d)/.exec(attributes.get('class') ?? '')?.[1] ?? 0)

const NUMBERINGS = new Map(
  Object.entries({
    none: 'none',
    decimal: 'arabic',
    'decimal-leading-zero': 'arabic',
    'lower-roman': 'lowerRoman',
    'upper-roman': 'upperRoman',
    'lower-alpha': 'lowerAlpha',
    'lower-latin': 'lowerAlpha',
    'upper-alpha': 'upperAlpha',
    'upper-latin': 'upperAlpha',
  } as const),
)

/** The items of a `ul` or an `ol`, and whatever stands between them. */
export const listContent = (node: Node): Block => {
  const { job, element, look } = node
  const indent = Math.max(0, pointsOf(look, `padding-${startOf(look)}`) ?? 0)
  const items = new Map(
    element.children
      .map((child) => [child, childOf(node, child)] as const)
      .filter(([, { look }]) => look.display === 'list-item'),
  )
  const step = element.attributes.has('reversed') ? -1 : 1
  const numbers = [(integer(element, 'start') ?? (step < 0 ? items.size : 1)) - step]
  const blocks: Block[] = []
  let between: (Element | string)[] = []
  const flush = (): void => {
    const other = job.contentOf(node, between)
    blocks.push(
      other.isEmpty
        ? other
        : { ...other, step: indented(look, () => ({ left: 0, right: 0, [startOf(look)]: indent }), other.step) },
    )
    between = []
  }
  for (const part of element.content) {
    const item = typeof part === 'string' ? undefined : items.get(part)
    if (item) {
      if (between.length > 0) flush()
      const level = levelOf(item.element)
      const number =
        integer(item.element, 'value') ??
        (numbers[level] ?? 0) + (item.element.attributes.get('data-list') === 'bullet' ? 0 : step)
      numbers[level] = number
      numbers.length = level + 1
      blocks.push(listItem(item, number, indent))
    } else if (between.length > 0 || typeof part !== 'string' || part.trim() !== '') between.push(part)
  }
  flush()
  const whole = stacked(blocks)
  const numbering = NUMBERINGS.get(look.listStyle) ?? 'bullet'
  return { ...whole, step: (state) => inTag(state, listTag(state.tag, numbering), whole.step) }
}

export const isList = ({ element, look }: Node): boolean =>
  /^(ul|ol|menu|dir)$/.test(element.name) && look.display === 'block'
