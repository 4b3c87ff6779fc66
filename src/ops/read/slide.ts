import { fail, show } from '../../core/errors.js'
import { TRANSITION_STYLES, type Slide, type Transition, type TransitionStyle } from '../../core/slide.js'
import { orNull } from './or-null.js'
import { boolean, fields, isRecord, numberIn, oneOf, required, type Fields, type Reader } from './reader.js'

export interface SlideOptions {
  /** In a presentation, the seconds after which the next page comes by itself. */
  readonly duration?: number | null
  /** In a presentation, how this page takes the place of the one before. */
  readonly transition?: TransitionStyle | Transition | null
}

const A_DAY = 86_400

const seconds = numberIn(0, A_DAY)
const style = oneOf(TRANSITION_STYLES)

const transitionKeys = fields({
  style,
  duration: seconds,
  axis: oneOf(['horizontal', 'vertical']),
  motion: oneOf(['in', 'out']),
  direction: oneOf(['right', 'up', 'left', 'down', 'downRight', 'none']),
  scale: numberIn(0.001, 1000),
  opaque: boolean,
})

// ISO 32000-1, table 162: the styles that take each parameter, and each direction. A viewer would ignore any other.
const MOVING = ['wipe', 'glitter', 'fly', 'push', 'cover', 'uncover'] as const
const PARAMETERS = {
  axis: ['split', 'blinds'],
  motion: ['split', 'box', 'fly'],
  direction: MOVING,
  scale: ['fly'],
  opaque: ['fly'],
} as const
const DIRECTIONS = {
  right: MOVING,
  down: MOVING,
  left: ['wipe'],
  up: ['wipe'],
  downRight: ['glitter'],
  none: ['fly'],
} as const

const transition: Reader<Transition> = (value, name) => {
  if (!isRecord(value)) return { style: style(value, name) }
  const given = transitionKeys(value, name)
  const own = required(given.style, `${name}.style`)
  const checkFor = (what: string, styles: readonly TransitionStyle[]): void => {
    if (!styles.includes(own))
      fail('argument', `The transition ${show(own)} has no ${what}.`, `That is for ${styles.join(', ')}.`)
  }
  for (const [key, styles] of Object.entries(PARAMETERS)) if (key in given) checkFor(key, styles)
  if (given.direction) checkFor(`direction ${show(given.direction)}`, DIRECTIONS[given.direction])
  if (given.direction === 'none' && (given.scale ?? 1) === 1)
    fail('argument', 'A flight with no direction and a scale of 1 does not move.', 'Give another scale, such as 0.5.')
  return { ...given, style: own }
}

export const SLIDE = { duration: orNull(seconds), transition: orNull(transition) }

/** `base`, changed by the options. */
export const slideOf = (given: Fields<typeof SLIDE>, base: Slide | undefined): Slide | undefined => {
  const { duration = base?.duration, transition = base?.transition } = given
  if ((duration ?? transition ?? null) === null) return undefined
  return { duration: duration ?? undefined, transition: transition ?? undefined }
}
