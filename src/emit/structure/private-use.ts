import { cachedWeakly } from '../../core/cache.js'
import type { Painted } from '../../core/content-op.js'
import { textString } from '../../core/objects.js'
import type { Marker } from '../content-stream.js'
import { serialize } from '../syntax.js'

// The signs of an icon font mean nothing to a reader, so they need a text in their place (ISO 19005-2, 6.2.11.7.3).

export const PRIVATE_USE = /\p{Co}/u

const hasIcon = (op: Painted): boolean =>
  op.kind === 'text' ? PRIVATE_USE.test(op.text) : op.kind === 'group' && haveIcon(op.ops)

const haveIcon = cachedWeakly((ops: readonly Painted[]) => ops.some(hasIcon))

const withoutIcons = (op: Painted): string => {
  if (op.kind === 'group') return op.ops.map(withoutIcons).filter(Boolean).join(' ')
  return op.kind === 'text' ? op.text.split(PRIVATE_USE).join('') : ''
}

/** Starts the span that replaces an op, if that has such signs. Without `alt` they are just left out. */
export const replacementOf = (op: Painted, alt?: string): Marker | undefined =>
  hasIcon(op)
    ? {
        kind: 'marker',
        source: `/Span${serialize({ ActualText: textString(alt ?? withoutIcons(op)) })}BDC\n`,
        replacesNext: true,
      }
    : undefined
