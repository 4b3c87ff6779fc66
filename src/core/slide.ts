export const TRANSITION_STYLES = [
  'replace',
  'split',
  'blinds',
  'box',
  'wipe',
  'dissolve',
  'glitter',
  'fly',
  'push',
  'cover',
  'uncover',
  'fade',
] as const

export type TransitionStyle = (typeof TRANSITION_STYLES)[number]

/** How a page takes the place of the one before it in a presentation (ISO 32000-1, 12.4.4). */
export interface Transition {
  readonly style: TransitionStyle
  /** In seconds; 1 by default. */
  readonly duration?: number
  /** Of the lines of `split` and `blinds`. */
  readonly axis?: 'horizontal' | 'vertical'
  /** Whether `split`, `box` and `fly` move in from the edges, or out to them. */
  readonly motion?: 'in' | 'out'
  /** Where the effect moves to. Only `wipe` has `left` and `up`, only `glitter` `downRight`, and only `fly` `none`. */
  readonly direction?: 'right' | 'up' | 'left' | 'down' | 'downRight' | 'none'
  /** The scale at which what flies in starts, or what flies out ends. */
  readonly scale?: number
  /** Whether what flies is an opaque rectangle. */
  readonly opaque?: boolean
}

/** A page's part in a presentation. */
export interface Slide {
  /** The seconds after which the next page comes by itself. */
  readonly duration?: number | undefined
  readonly transition?: Transition | undefined
}
