import type { Mark } from '../core/content-op.js'
import { failWith, locate, toError, type Warning } from '../core/errors.js'
import type { Region } from '../core/geometry.js'
import { toArray } from '../core/log.js'
import { bodyOf, type PageInfo, type PageSetup } from '../core/page.js'
import { cursorAt, type Furniture, type State, type Step } from '../core/state.js'
import { lastFrame, layOutIn, type Trial } from './flow/scratch.js'

const OP_NAMES = { header: 'setHeader', footer: 'setFooter' } as const

/** For each page, the header or footer that was set last among those that start on or before it. */
export const furnitureByPage = (state: State, place: Furniture['place'], count: number): (Furniture | undefined)[] => {
  const all = toArray(state.furniture)
  const latestStarting = new Map<number, number>()
  all.forEach((furniture, index) => furniture.place === place && latestStarting.set(furniture.from, index))
  let latest = -1
  return Array.from(
    { length: count },
    (_, page) => all[(latest = Math.max(latest, latestStarting.get(page + 1) ?? -1))],
  )
}

export const unusedFurniture = (state: State, used: ReadonlySet<Furniture | undefined>): Warning[] =>
  toArray(state.furniture)
    .filter((furniture) => furniture.draw && !used.has(furniture))
    .map(({ place, from }) =>
      locate(
        {
          kind: 'unused',
          what: `The ${place} that starts on page ${from} reaches no page.`,
          hint: 'Set it before the content of its first page, or name that page with { from }.',
        },
        OP_NAMES[place],
      ),
    )

const bandOf = (page: PageSetup, place: Furniture['place']): Region => {
  const body = bodyOf(page)
  return place === 'header' ? { ...body, top: 0, bottom: body.top } : { ...body, top: body.bottom, bottom: page.height }
}

/** Flowing content is centred in the height of its band, which takes a trial to learn how tall it is. */
const layOutBand = (state: State, place: Furniture['place'], pageNumber: number, step: Step): Mark[] => {
  const band = bandOf(state.page, place)
  const from = (top: number): Trial =>
    layOutIn(state, { name: `the ${place}'s margin`, first: band, origin: 'page', pageNumber }, (start) =>
      step({ ...start, cursor: cursorAt(band.left, top) }),
    )
  const trial = from(band.top)
  const spare = band.bottom - (trial.end.cursor.y - trial.end.cursor.gap)
  return toArray(lastFrame(spare > 0 ? from(band.top + spare / 2) : trial).marks).filter(
    ({ kind }) => kind !== 'bookmark',
  )
}

/** `state` is that of the whole document: furniture has all of its fonts. */
export const drawFurniture = (
  state: State,
  furniture: Furniture | undefined,
  page: PageSetup,
  info: PageInfo,
): Mark[] => {
  if (!furniture?.draw) return []
  const { place, style, unit } = furniture
  const op = OP_NAMES[place]
  try {
    return layOutBand({ ...state, page, style, unit, op }, place, info.number, furniture.draw(info))
  } catch (thrown) {
    return failWith(toError(thrown, op, info.number))
  }
}
