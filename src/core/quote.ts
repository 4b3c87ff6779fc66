import { hex } from './objects.js'

/** Characters that an editor would hide, show as a plain space, or let reorder the line. */
const HARD_TO_SEE = /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu

/** As a JSON string, for a snapshot. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(HARD_TO_SEE, (hidden) =>
    hidden.replace(/[^]/g, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`),
  )
