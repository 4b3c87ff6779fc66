import {
  areasOf,
  MOST_TRACKS,
  mostOf,
  type Grid,
  type GridLine,
  type GridLines,
  type GridTrack,
  type Placing,
  type Repeat,
  type Template,
} from '../../kit.js'
import { quantity } from '../css/values.js'
import { alignmentOf } from './alignment.js'
import type { Look } from './looks.js'
import { boxSize } from './sizing.js'
import { partsOf, splitOutside } from './value-parts.js'

// The properties of a grid and of its items (CSS Grid 2, 7 and 8). What is not valid counts as not given.

const CALL = /^([a-z-]+)\((.*)\)$/s

const argumentsOf = (list: string): string[] => splitOutside(list, /,/)

const breadthOf = (value: string, look: Look): GridTrack['min'] | undefined =>
  (['auto', 'min-content', 'max-content'] as const).find((word) => word === value) ?? boxSize(value, look)

const trackOf = (value: string, look: Look): GridTrack | undefined => {
  const [, name, list = ''] = CALL.exec(value) ?? []
  if (name === 'fit-content') {
    const fit = boxSize(list, look)
    return fit === undefined ? fit : { min: 'auto', max: { fit } }
  }
  const [least = '', most = ''] = name === 'minmax' ? argumentsOf(list) : [value.endsWith('fr') ? 'auto' : value, value]
  const fr = quantity(most, { fr: 1 })
  const [min, max] = [breadthOf(least, look), fr !== undefined && fr >= 0 ? { fr } : breadthOf(most, look)]
  return min === undefined || max === undefined ? undefined : { min, max }
}

const isWhole = <A>(all: readonly (A | undefined)[]): all is A[] => !all.includes(undefined)

const namesAndTracks = (part: string, look: Look): (GridTrack | string | undefined)[] =>
  part.startsWith('[') ? partsOf(part.slice(1, -1)) : [trackOf(part, look)]

const trackListOf = (value: string, look: Look): Template['tracks'] | undefined => {
  const all: (GridTrack | Repeat | string | undefined)[] = []
  for (const part of partsOf(value === 'none' ? '' : value)) {
    const [, name, list = ''] = CALL.exec(part) ?? []
    const [count = '', repeated = ''] = argumentsOf(list)
    const own = (name === 'repeat' ? partsOf(repeated) : [part]).flatMap((one) => namesAndTracks(one, look))
    if (!isWhole(own) || (name === 'repeat' && own.every((one) => typeof one === 'string'))) return undefined
    if (name === 'repeat' && /^auto-fi(ll|t)$/.test(count)) all.push({ repeat: own, collapses: count === 'auto-fit' })
    else
      for (let left = name === 'repeat' ? Number(count) : 1; left > 0 && all.length < MOST_TRACKS; left--)
        for (const one of own) all.push(one)
  }
  return isWhole(all) ? all : undefined
}

/** `refuse` is told of a property that cannot be read. */
export const readGrid = (look: Look, refuse: (property: string) => void): Grid => {
  const { box } = look
  const rows = Array.from(
    (box.get('grid-template-areas') ?? '').matchAll(/"([^"]*)"|'([^']*)'/g),
    ([, double, single]) => partsOf(double ?? single ?? '').slice(0, MOST_TRACKS),
  ).slice(0, MOST_TRACKS)
  const areas = areasOf(rows, () => refuse('grid-template-areas'))
  const templateOf = (axis: 'row' | 'column'): Template => {
    const [tracks, others = []] = ['template', 'auto'].map((kind) => {
      const list = trackListOf(box.get(`grid-${kind}-${axis}s`) ?? '', look)
      if (!list) refuse(`grid-${kind}-${axis}s`)
      return list
    })
    return {
      tracks: tracks ?? [],
      others: others.filter((one) => typeof one === 'object' && 'min' in one),
      names: [...areas].flatMap(
        ([
          name,
          {
            [axis]: { from, to },
          },
        ]) => [[`${name}-start`, from] as const, [`${name}-end`, to] as const],
      ),
      least: axis === 'row' ? rows.length : mostOf(rows, ({ length }) => length),
    }
  }
  const flow = box.get('grid-auto-flow') ?? ''
  return {
    columns: templateOf('column'),
    rows: templateOf('row'),
    gap: boxSize(box.get('column-gap'), look) ?? 0,
    rowGap: boxSize(box.get('row-gap'), look) ?? 0,
    byColumns: flow.includes('column'),
    isDense: flow.includes('dense'),
    justifyContent: alignmentOf(box.get('justify-content'), 'x', look),
    alignContent: alignmentOf(box.get('align-content'), 'y', look),
  }
}

const lineOf = (value = ''): GridLine | undefined => {
  const parts = partsOf(value)
  const [digits, name] = [
    parts.find((part) => /^[+-]?\d+$/.test(part)),
    parts.find((part) => /^(?!span$|auto$)-?[^\d+-]/.test(part)),
  ]
  const [count, isSpan] = [digits === undefined ? digits : Number(digits), parts.includes('span')]
  return (count ?? name) === undefined || count === 0 || (isSpan && (count ?? 1) < 0)
    ? undefined
    : { count, name, isSpan }
}

export const placingOf = (look: Look | undefined): Placing => {
  const linesOf = (axis: string): GridLines => [
    lineOf(look?.box.get(`grid-${axis}-start`)),
    lineOf(look?.box.get(`grid-${axis}-end`)),
  ]
  return { column: linesOf('column'), row: linesOf('row') }
}
