import { bookmark, heading, seq, type HeadingOptions, type Op } from '../../index.js'
import type { Reading } from './part.js'

/** Among several inputs a file of data has its name in the outline, and its own headings stand below that. */
export const sectionHeading = (text: string, options: HeadingOptions, { isAlone, input }: Reading): Op =>
  isAlone || input.path === undefined
    ? heading(text, options)
    : seq(bookmark(text, { level: (options.level ?? 1) + 1 }), heading(text, { ...options, outline: false }))
