import { gray, type Ink } from '../../core/color.js'
import type { Mark } from '../../core/content-op.js'
import { show } from '../../core/errors.js'
import { toArray } from '../../core/log.js'
import { DEFAULT_STYLE, type Style } from '../../core/style.js'
import type { Span } from '../../core/text.js'
import { drawLabel, frameAt } from '../../kit.js'
import { familyFor, withOwnFontAsFallback } from '../css/families.js'
import type { Look, Piece } from './text-runs.js'

/** A piece from the origin on, `scale` times as large as it is meant. The colour of each op says whose it is. */
export interface Shaped {
  readonly marks: readonly Mark[]
  readonly looks: ReadonlyMap<Ink, Look>
  readonly scale: number
  /** As it is meant. */
  readonly width: number
}

/** Text is placed to a hundredth, so outside these sizes it is set at another and scaled. */
const [LEAST_SIZE, GREATEST_SIZE, WORKING_SIZE] = [8, 1000, 100]

/** Illustrator names a face and not its family, as in Arial-BoldMT. */
const POSTSCRIPT_ENDING = /-(Regular|Roman|Bold|Italic|Oblique)+(MT)?$/

const familyOf = ({ context: { job, style } }: Look): string => {
  const [names, { state }] = [style['font-family'], job]
  const family = familyFor(
    state,
    names.flatMap((name) => [name, name.replace(POSTSCRIPT_ENDING, '')]),
    job.fonts,
  )
  if (!family && names[0])
    job.warn(
      `font ${names[0]}`,
      `The SVG's font ${show(names[0])} is not in the document, so ${state.style.font} stands in.`,
      'Add it with addFont, or name another in the option fonts.',
    )
  return family ?? state.style.font
}

const styleOf = (look: Look, color: Ink, scale: number, spacing: number, direction: 'ltr' | 'rtl'): Style => {
  const { style, job } = look.context
  const [size, face = ''] = [style['font-size'] * scale, POSTSCRIPT_ENDING.exec(style['font-family'][0] ?? '')?.[0]]
  return {
    ...DEFAULT_STYLE,
    font: familyOf(look),
    size,
    ...(face.includes('Bold') ? { bold: true } : style['font-weight']),
    italic: style['font-style'] || /Italic|Oblique/.test(face),
    color,
    underline: style['text-decoration'].includes('underline') && 'single',
    kerning: style['font-kerning'] !== 'none',
    lang: job.state.style.lang,
    around: { ...DEFAULT_STYLE.around, role: 'figure' },
    typography: {
      ...DEFAULT_STYLE.typography,
      direction,
      smallCaps: style['font-variant'],
      strike: style['text-decoration'].includes('line-through'),
      letterSpacing: (style['letter-spacing'] + spacing) * scale,
      wordSpacing: style['word-spacing'] * scale,
      rise: look.shift * scale - (style['alignment-baseline'] || style['dominant-baseline']) * size,
    },
  }
}

/** `spacing` is added to that of the letters. */
export const shapePiece = ({ characters, look: { context } }: Piece, spacing: number): Shaped => {
  const size = context.style['font-size']
  const scale = size > 0 && (size < LEAST_SIZE || size > GREATEST_SIZE) ? WORKING_SIZE / size : 1
  const [looks, spans] = [new Map<Ink, Look>(), new Array<Span & { text: string }>()]
  characters.forEach(({ text, look }, at) => {
    const last = look === characters[at - 1]?.look ? spans.at(-1) : undefined
    if (look.context.style['font-size'] === 0) return
    if (last) return void (last.text += text)
    const color = gray(looks.size)
    looks.set(color, look)
    spans.push({ text, link: look.link, style: styleOf(look, color, scale, spacing, context.style.direction) })
  })
  const label = { spans, x: 0, y: 0, align: 'left', rotate: 0 } as const
  if (spans.length === 0) return { marks: [], looks, scale, width: 0 }
  const { marks, extent } = frameAt(withOwnFontAsFallback(context.job.state), 'an SVG', Infinity, (state) =>
    drawLabel(state, label),
  )
  return { marks: toArray(marks), looks, scale, width: extent.right / scale }
}
