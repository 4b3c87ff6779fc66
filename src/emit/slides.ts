import type { Dictionary } from '../core/objects.js'
import type { Slide, Transition } from '../core/slide.js'
import type { Writer } from '../core/writer.js'

// ISO 32000-1, table 162.
const OLD_STYLES = {
  replace: 'R',
  split: 'Split',
  blinds: 'Blinds',
  box: 'Box',
  wipe: 'Wipe',
  dissolve: 'Dissolve',
  glitter: 'Glitter',
}
const STYLES = { ...OLD_STYLES, fly: 'Fly', push: 'Push', cover: 'Cover', uncover: 'Uncover', fade: 'Fade' }
const AXES = { horizontal: 'H', vertical: 'V' }
const MOTIONS = { in: 'I', out: 'O' }
const DIRECTIONS = { right: 0, up: 90, left: 180, down: 270, downRight: 315, none: 'None' }

const transitionEntries = (file: Writer, transition: Transition): Dictionary => {
  const { style, duration, axis, motion, direction, scale, opaque } = transition
  if (!(style in OLD_STYLES)) file.needs('1.5', `The transition "${style}"`)
  return {
    Type: 'Trans',
    S: STYLES[style],
    D: duration,
    Dm: axis && AXES[axis],
    M: motion && MOTIONS[motion],
    Di: direction && DIRECTIONS[direction],
    SS: scale,
    B: opaque,
  }
}

/** For the dictionary of a page (12.4.4). */
export const slideEntries = (file: Writer, { duration, transition }: Slide): Dictionary => ({
  Dur: duration,
  Trans: transition && transitionEntries(file, transition),
})

/** Its line in a snapshot. */
export const slideText = ({ duration, transition }: Slide): string => {
  const { style, ...parameters } = transition ?? {}
  const all = Object.entries(parameters).map(([key, value]) => `${key}:${String(value)}`)
  const shown = style && `transition=${style}${all.length > 0 ? `(${all.sort().join()})` : ''}`
  return ['slide', duration !== undefined && `duration=${duration}`, shown].filter(Boolean).join(' ')
}
