import type { Style } from '../../core/style.js'

/** Estimates, for before text is laid out. */
const LINE_HEIGHTS = { auto: 1.2, font: 1.5 }

export const lineOf = ({ leading, size, lineHeight }: Style): number =>
  leading ?? size * (typeof lineHeight === 'number' ? lineHeight : LINE_HEIGHTS[lineHeight])
