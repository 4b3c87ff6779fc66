import { LABEL_STYLES, NUMBERINGS } from '../../../core/numbering.js'
import type { Labels } from '../../../core/sheet.js'
import type { File } from './file.js'
import { textOf } from './text.js'

/** In letters, a label grows with its number. */
const MOST_IN_LETTERS = 100_000

/** The label of each page (ISO 32000-1, 12.4.2), or none if they are 1, 2, 3. */
export const readLabels = ({ objects, catalog }: File, count: number): Labels[] => {
  const ranges = new Map(objects.tree(catalog.PageLabels, 'Nums').map(([index, one]) => [objects.number(index), one]))
  let label: Labels = { numbering: 'arabic', prefix: '', start: 0 }
  const labels = Array.from({ length: ranges.size > 0 ? count : 0 }, (_, index) => {
    const range = objects.dictionary(ranges.get(index))
    if (!range) return (label = { ...label, start: label.start + 1 })
    const start = Math.max(1, Math.floor(objects.number(range.St) ?? 1))
    const named = NUMBERINGS.find((one) => LABEL_STYLES[one] === objects.name(range.S))
    const numbering = named === 'none' || (named && start <= MOST_IN_LETTERS) ? named : 'arabic'
    return (label = { numbering, prefix: textOf(objects.bytes(range.P) ?? ''), start })
  })
  return labels.every(({ numbering, prefix, start }, at) => numbering === 'arabic' && !prefix && start === at + 1)
    ? []
    : labels
}
