import type { Sheet } from '../core/extension.js'
import { IDENTITY } from '../core/geometry.js'
import type { PageSetup } from '../core/page.js'

export const sheetOf = ({ sheet, width, height }: PageSetup): Sheet =>
  sheet ?? { matrix: IDENTITY, entries: () => ({ MediaBox: [0, 0, width, height] }) }
