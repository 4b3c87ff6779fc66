import type { State } from '../../core/state.js'
import { notesOf, type BandCell, type BandOf, type Laid, type Layout, type Slice } from './model.js'

/** Bands in one piece. They are given up as soon as they are taller than `most`. */
export const layOutBands = <Cell extends BandCell>(
  start: State,
  layout: Layout<Cell>,
  bands: readonly BandOf<Cell>[],
  most = Infinity,
): Laid<Cell> => {
  const { rowGap } = layout
  const slices: Slice<Cell>[] = []
  let state = start
  let height = 0
  let notes = 0
  for (const band of bands) {
    const before = state
    const own: Slice<Cell>[] = []
    let least = height
    for (const row of band) {
      if (least > most) return { slices: [], height: Infinity, notes: 0, state: start }
      const [slice, next] = layout.layOutRow(state, row)
      state = next
      least += slice.height
      own.push(slice)
    }
    for (const slice of own.length > 1 ? layout.fitSpans(before, own) : own) {
      slices.push(slice)
      height += slice.height + rowGap
      notes += notesOf(slice.pieces)
    }
  }
  return { slices, height, notes, state }
}
