import { isPainted, type Mark, type Painted } from '../../core/content-op.js'
import { fail, failWith, locate, toError, type Warning } from '../../core/errors.js'
import { heightOf, type Region } from '../../core/geometry.js'
import { toArray } from '../../core/log.js'
import { bodyOf, type PageInfo, type PageSetup } from '../../core/page.js'
import { cursorAt, NO_PARTS, type Page, type State, type Step } from '../../core/state.js'
import { tagOf } from '../../core/tag.js'
import { endRegion, HAS_SPACE } from '../flow/pending.js'
import { onPaper } from '../flow/regions.js'
import { filling, lastFrame, regionOf, runIn, type Trial } from '../flow/scratch.js'
import { withAnswers, type Facts } from './facts.js'
import { FURNITURE, type BookPage, type Fitting, type Furniture } from './state.js'

const ARTIFACT = tagOf('Artifact', undefined)

type Place = Furniture['place']

/** In the order in which they are drawn. The body comes after the header. */
const PLACES: Readonly<Record<Place, { readonly op: string; readonly name: string }>> = {
  background: { op: 'setBackground', name: 'the background' },
  header: { op: 'setHeader', name: "the header's margin" },
  footer: { op: 'setFooter', name: "the footer's margin" },
  overlay: { op: 'onPage', name: 'a drawing on another page' },
  foreground: { op: 'setForeground', name: 'the foreground' },
}
const ORDER = Object.keys(PLACES)

/** A page from another file may be opaque, as a scan is, and would hide a header. So would a band that bleeds. */
export const isUnderBody = ({ furniture: { place } }: Fitting, { setup, coversMargins }: Page): boolean =>
  place === 'background' || (place === 'header' && !setup.sheet?.content && !coversMargins)

export const hasFurniture = (state: State): boolean =>
  toArray(FURNITURE.get(state)).some(({ place }) => place !== 'overlay')

/** For each page, what it brought along, and for each place what was set last among all that start on or before it. */
export const fittingsOf = (owner: State, pages: readonly BookPage[]): Fitting[][] => {
  const starting = new Map<number, (Fitting & { readonly order: number })[]>()
  toArray(FURNITURE.get(owner)).forEach((furniture, order) => {
    if (!starting.get(furniture.from)?.push({ furniture, owner, order }))
      starting.set(furniture.from, [{ furniture, owner, order }])
  })
  const current = new Map<Place, Fitting & { readonly order: number }>()
  return pages.map(({ fittings = [], furnished }, index) => {
    const all = [...fittings]
    for (const fitting of starting.get(index + 1) ?? []) {
      const { place } = fitting.furniture
      if (place === 'overlay') all.push(fitting)
      else if (fitting.order > (current.get(place)?.order ?? -1)) current.set(place, fitting)
    }
    if (!furnished) all.push(...current.values())
    return all.sort((a, b) => ORDER.indexOf(a.furniture.place) - ORDER.indexOf(b.furniture.place))
  })
}

export const unusedFurniture = (
  state: State,
  pages: readonly BookPage[],
  fittings: readonly Fitting[][],
): Warning[] => {
  const used = new Set(fittings.flat().map(({ furniture }) => furniture))
  return toArray(FURNITURE.get(state))
    .filter((furniture) => furniture.draw && !used.has(furniture) && !pages[furniture.from - 1]?.furnished)
    .map(({ place, from }) => {
      if (place === 'overlay')
        failWith(
          locate(
            { kind: 'layout', what: `There is no page ${from}.`, hint: `The document has ${pages.length}.` },
            'onPage',
          ),
        )
      const what = `The ${place} that starts on page ${from} reaches no page.`
      const hint = 'Set it before the content of its first page, or name that page with { from }.'
      return locate({ kind: 'unused', what, hint }, PLACES[place].op)
    })
}

const regionFor = (page: PageSetup, place: Place): Region => {
  const body = bodyOf(page)
  if (place === 'header') return { ...body, top: 0, bottom: body.top }
  if (place === 'footer') return { ...body, top: body.bottom, bottom: page.height }
  return place === 'overlay' ? body : regionOf(page.width, page.height)
}

/** In a margin, flowing content is centred in the height, which takes a trial to learn how tall it is. */
const layOut = (state: State, place: Place, pageNumber: number, step: Step): readonly Mark[] => {
  const first = regionFor(state.page, place)
  const isInMargin = place === 'header' || place === 'footer'
  const parts = isInMargin || place === 'overlay' ? NO_PARTS : filling(heightOf(first))
  const from = (top: number): Trial =>
    runIn(state, { name: PLACES[place].name, first, origin: 'page', pageNumber, parts }, (start) =>
      step({ ...start, cursor: cursorAt(first.left, top) }),
    )
  const trial = from(first.top)
  const isCentered = isInMargin && !HAS_SPACE.get(trial.end)
  const spare = isCentered ? first.bottom - (trial.end.cursor.y - trial.end.cursor.gap) : 0
  const { marks, extent } = lastFrame(spare > 0 ? from(first.top + spare / 2) : trial)
  return endRegion(toArray(marks), onPaper(state.page, first, first.bottom - extent.flowBottom))
}

/** Furniture uses all the fonts of its document. It is on many pages, so it has no anchors or headings of its own. */
export const drawFitting = ({ furniture, owner }: Fitting, page: PageSetup, info: PageInfo, facts: Facts): Mark[] => {
  const { place, style, unit, draw } = furniture
  if (!draw) return []
  const { op, name } = PLACES[place]
  try {
    const state = {
      ...withAnswers(owner, facts),
      page,
      style,
      unit,
      op,
      depth: 1,
      tag: place === 'overlay' ? undefined : ARTIFACT,
      reads: undefined,
    }
    return layOut(state, place, info.number, draw(info)).flatMap((mark) => {
      if (mark.kind === 'footnote') fail('layout', `There can be no footnote in ${name}.`, 'Put it in the body.')
      if (mark.kind === 'bookmark' || mark.kind === 'anchor') return []
      if (place !== 'overlay' && (mark.kind === 'cell' || mark.kind === 'cells')) return []
      return place !== 'overlay' && isPainted(mark) ? asFurniture(mark) : mark
    })
  } catch (thrown) {
    return failWith(toError(thrown, op, info.number))
  }
}

const asFurniture = (op: Painted): Painted =>
  op.kind === 'group' && !op.shared
    ? { ...op, role: 'furniture', ops: op.ops.map(asFurniture) }
    : { ...op, role: 'furniture' }
