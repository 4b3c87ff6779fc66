import type { Step } from '../../core/state.js'
import { stepOf, table, type Cell, type TableColumn } from '../../kit.js'
import { number } from '../css/values.js'
import { atLine, blockOf, tagged, type Block } from './blocks.js'
import { pointsOf, roomOf } from './box-values.js'
import { unsized } from './boxes.js'
import { asOp, hasOwnText, shownChildren, type Node } from './context.js'
import type { Look } from './looks.js'
import { partsOf } from './shorthands.js'
import { columnsOf, pt } from './table-values.js'

// A flex container that is one row, and a grid of plain tracks, are tables without lines.

/** More items than this are meant to wrap. */
const MOST_IN_ROW = 12

const share = (amount: number): TableColumn => ({
  width: `${Math.round(Math.max(0.01, Math.min(1000, amount)) * 100) / 100}fr`,
})

/** A look for the width of each track, and the share of each that has one. */
const tracksOf = (look: Look): (readonly [Look, number])[] | undefined => {
  const given = (look.box.get('grid-template-columns') ?? '').replace(/minmax\([^,()]*,([^()]*)\)/g, '$1')
  const listed = partsOf(
    given.replace(/repeat\(\s*(\d{1,2})\s*,([^()]*)\)/g, (_, count: string, part: string) =>
      `${part} `.repeat(Number(count)),
    ),
  )
  if (listed.length === 0 || listed.length > MOST_IN_ROW || listed.some((track) => /[([]/.test(track))) return undefined
  return listed.map((track) => [
    { ...look, box: new Map([['width', track]]) },
    track.endsWith('fr') ? parseFloat(track) : 0,
  ])
}

const flexTracks = (items: readonly Node[]): (readonly [Look, number])[] =>
  items.map(({ look }) => {
    const basis = look.box.get('flex-basis') ?? ''
    return [
      /^[1-9]/.test(basis) ? { ...look, box: new Map(look.box).set('width', basis) } : look,
      number(look.box.get('flex-grow') ?? '') ?? 0,
    ]
  })

/** Its children side by side, if that is what it asks for and can be done. */
export const rowBlock = (node: Node): Block | undefined => {
  const { job, element, look } = node
  const items = shownChildren(node)
  const tracks = look.display.endsWith('grid') ? tracksOf(look) : flexTracks(items)
  if (!tracks || tracks.length > MOST_IN_ROW || items.length === 0 || hasOwnText(element)) return undefined
  const verticalAlign = /center/.test(look.box.get('align-items') ?? '')
    ? 'middle'
    : /end/.test(look.box.get('align-items') ?? '')
      ? 'bottom'
      : 'top'
  const cells = items.map((item): Cell => {
    const isPicture = item.element.name === 'img' || item.element.name === 'svg'
    const block = job.blockOf(isPicture ? item : { ...item, look: unsized(item.look) })
    return { content: asOp(job, block), padding: { top: pt(block.before), bottom: pt(block.after), left: 0, right: 0 } }
  })
  const justify = look.box.get('justify-content') ?? ''
  const isSpread = justify.startsWith('space') && tracks.every(([, grow]) => grow === 0) && tracks.length > 1
  const between = <A>(parts: readonly A[], filler: A): A[] =>
    parts.flatMap((part, at) => (isSpread && at > 0 ? [filler, part] : [part]))
  const rows = Array.from({ length: Math.ceil(cells.length / tracks.length) }, (_, row) =>
    between(cells.slice(row * tracks.length, (row + 1) * tracks.length), { padding: 0 }),
  )
  const step: Step = (state) => {
    const gap = Math.max(
      0,
      Math.min(pointsOf(look, 'column-gap', roomOf(state)) ?? 0, roomOf(state) / (2 * tracks.length) || Infinity),
    )
    const sized = columnsOf(
      tracks.map(([own, grow]) => (grow > 0 ? undefined : own)),
      roomOf(state) - gap * (tracks.length - 1),
      look.text.size,
      false,
    )
    const columns = sized.map((column, at) => ((tracks[at]?.[1] ?? 0) > 0 ? share(tracks[at]?.[1] ?? 1) : column))
    const options = {
      columns: between(columns, {}),
      headerRows: 0,
      border: 'none',
      stripes: {},
      verticalAlign,
      gap: pt(isSpread ? gap / 2 : gap),
      rowGap: pt(Math.max(0, pointsOf(look, 'row-gap') ?? 0)),
      alignSelf: justify === 'center' ? 'center' : /end|right/.test(justify) ? 'end' : 'start',
      direction: look.text.typography.direction === 'rtl' ? 'rtl' : 'ltr',
      spaceBefore: 0,
      spaceAfter: 0,
    } as const
    return stepOf(table(rows, options))(state)
  }
  return tagged('NonStruct', blockOf(atLine(element, step)))
}
