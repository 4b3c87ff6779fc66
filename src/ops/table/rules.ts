import { gray } from '../../core/color.js'
import type { Stroke } from '../../core/content-op.js'
import { callUser } from '../../core/errors.js'
import type { State } from '../../core/state.js'
import type { Rules, TableEdge } from '../../layout/table/model.js'
import { borderSide, borderStroke, PLAIN_STROKE } from '../read/paint.js'
import type { GivenTable } from '../read/table.js'
import { orNone, type BorderPreset } from '../read/table-style.js'

const RULE = { ...PLAIN_STROKE, color: gray(0.8), width: 0.5 }

/** Under the header and over the footer. */
const DARK_RULE = { ...RULE, color: gray(0.45) }

const PRESETS: Readonly<Record<BorderPreset, (edge: TableEdge) => boolean>> = {
  all: () => true,
  none: () => false,
  horizontal: ({ direction }) => direction === 'horizontal',
  vertical: ({ direction }) => direction === 'vertical',
  inner: ({ kind }) => kind !== 'outer',
  outer: ({ kind }) => kind === 'outer',
  minimal: ({ direction, kind }) =>
    direction === 'vertical' ? kind === 'inner' : kind === 'header' || kind === 'footer',
  underHeader: ({ kind }) => kind === 'header',
}

export const rulesOf = (
  state: State,
  { border, rules = border ? 'none' : 'horizontal', borderStyle = {} }: GivenTable,
): Rules => {
  const [usual, dark] = [borderStroke(state, borderStyle, RULE), borderStroke(state, borderStyle, DARK_RULE)]
  const strokeFor = ({ kind }: TableEdge): Stroke | undefined => (kind === 'header' || kind === 'footer' ? dark : usual)
  if (typeof rules === 'string') {
    const has = PRESETS[rules]
    return {
      strokeOf: (edge) => (has(edge) ? strokeFor(edge) : undefined),
      isPreset: true,
      bridges: rules === 'outer' || rules === 'underHeader',
    }
  }
  return {
    strokeOf: (edge) => {
      const side = orNone(
        borderSide,
        callUser(() => rules({ ...edge })),
        'border',
      )
      return borderStroke(state, side ?? false, strokeFor(edge) ?? { ...RULE, width: 0 })
    },
    isPreset: false,
    bridges: false,
  }
}
