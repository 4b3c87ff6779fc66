import { TEXT_PRICES } from '../../core/word-meter.js'
import type { Link } from '../../core/link.js'
import type { Element } from '../css/element.js'
import { isChosen, linkOf } from './conditions.js'
import { deeper, lengthIn, styleOf, unsupported, type Axis, type Context } from './context.js'
import { PRICES } from './limits.js'
import { numbersIn, wordsIn } from './syntax.js'

/** What the characters directly in one element have in common. */
export interface Look {
  readonly context: Context
  readonly link: Link | undefined
  /** How far the baseline is raised. */
  readonly shift: number
  /** Of the elements inside the `text`, which are no layers of their own. */
  readonly opacity: number
  readonly textPath: Element | undefined
  /** The nearest element with a `textLength`. */
  readonly fitted: Element | undefined
}

const PLACING = ['x', 'y', 'dx', 'dy', 'rotate'] as const

export type Placing = Partial<Record<(typeof PLACING)[number], number>>

export interface Character extends Placing {
  readonly text: string
  readonly look: Look
}

const valuesOf = (context: Context, { attributes }: Element, name: (typeof PLACING)[number]): number[] => {
  const [text, axis]: [string, Axis] = [attributes.get(name) ?? '', name.endsWith('x') ? 'width' : 'height']
  return name === 'rotate' ? numbersIn(text) : wordsIn(text).map((word) => lengthIn(context, word, axis) ?? 0)
}

const INLINE = new Set(['tspan', 'a', 'textPath'])

/** The characters of a `text`, after its white space is collapsed, each with the place that it was given (SVG 2, 11.5). */
export const charactersOf = (text: Element, context: Context): Character[] => {
  const all: Character[] = []
  const keepsSpace = (look: Look): boolean => /^(pre|break-spaces)(-wrap)?$/.test(look.context.style['white-space'])

  const addText = (part: string, look: Look): void => {
    const transform = look.context.style['text-transform']
    const cased = transform === 'uppercase' ? part.toUpperCase() : transform === 'lowercase' ? part.toLowerCase() : part
    context.job.spend(part.length / 10)
    context.job.budget.afford((all.length + part.length) * PRICES.character)
    for (const one of cased.replace(/[\t\n\r\u0085\u2028\u2029]/g, ' '))
      if (one !== ' ' || keepsSpace(look) || (all.at(-1)?.text ?? ' ') !== ' ') all.push({ text: one, look })
  }

  const visit = (element: Element, around: Look): void => {
    const { context: own } = around
    const look = {
      ...around,
      link: (element.name === 'a' ? linkOf(element, own) : undefined) ?? around.link,
      shift: around.shift + (element === text ? 0 : own.style['baseline-shift']),
      textPath: element.name === 'textPath' ? element : around.textPath,
      fitted: element.attributes.has('textLength') ? element : around.fitted,
    }
    const start = all.length
    for (const part of element.content)
      if (typeof part === 'string') addText(part, look)
      else if (part.name === 'tref') unsupported(own, '<tref>')
      else if (INLINE.has(part.name) && isChosen(part, own)) {
        const inner = deeper(own, part, styleOf(own, part, own.style))
        if (inner.style.display !== 'none')
          visit(part, { ...look, context: inner, opacity: look.opacity * inner.style.opacity })
      }
    // What inner elements have given stands. The last angle goes on for the rest.
    for (const name of element.name === 'textPath' ? [] : PLACING) {
      const values = valuesOf(own, element, name)
      const count = name === 'rotate' && values.length > 0 ? all.length - start : values.length
      all.slice(start, start + count).forEach((character, at) => (character[name] ??= values[at] ?? values.at(-1)))
    }
  }

  visit(text, { context, link: undefined, shift: 0, opacity: 1, textPath: undefined, fitted: undefined })
  const last = all.at(-1)
  return last?.text === ' ' && !keepsSpace(last.look) ? all.slice(0, -1) : all
}

/** Characters that are shaped together, and the place of the first. */
export interface Piece extends Placing {
  readonly characters: readonly Character[]
  readonly look: Look
}

const CLINGS = /[\p{M}\u200D\p{Emoji_Modifier}]/u

/** A piece ends where a character has a place of its own. On a path each has. */
export const piecesOf = (characters: readonly Character[], { job: { budget } }: Context): Piece[] => {
  const pieces: (Piece & { readonly characters: Character[] })[] = []
  characters.forEach((character, at) => {
    const [{ text, look, x, y, dx, dy, rotate }, before] = [character, characters[at - 1]]
    const isPlaced =
      (x ?? y) !== undefined || [dx, dy, rotate, before?.rotate, look.textPath, before?.look.textPath].some(Boolean)
    const isApart = (isPlaced || look.fitted !== before?.look.fitted) && !CLINGS.test(text) && before?.text !== '\u200D'
    if (isApart || !pieces.at(-1)?.characters.push(character)) {
      budget.spend(PRICES.textMark)
      budget.afford(pieces.length * PRICES.piece)
      pieces.push({ ...character, characters: [character] })
    }
  })
  budget.spend(characters.length * PRICES.glyph)
  const breaks = characters.reduce(
    (sum, { text }) => sum + (text === ' ' ? 2 : Number(text > '\u2E7F' || text === '-')),
    0,
  )
  budget.afford(characters.length * PRICES.character + pieces.length * PRICES.piece + breaks * TEXT_PRICES.piece)
  return pieces
}
