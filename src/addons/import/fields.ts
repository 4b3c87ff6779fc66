import type { Color } from '../../core/color.js'
import { isPainted, type Mark } from '../../core/content-op.js'
import { attempt } from '../../core/errors.js'
import type { Rect } from '../../core/geometry.js'
import type { Dictionary } from '../../core/objects.js'
import { note } from '../../core/state.js'
import { DEFAULT_STYLE } from '../../core/style.js'
import { cell, frameAt, marksAt, multiCell, rect, seq, stepOf, withUnit, type Op, type State } from '../../kit.js'
import { rectOn } from './annotations.js'
import type { Objects } from './read/objects.js'
import type { Page } from './read/pages.js'
import { textOf } from './read/text.js'
import type { Source } from './source.js'
import { annotationsOf, appearanceOf, isField, isShown } from './write/appearances.js'
import { showsText } from './write/content.js'

// Some programs fill in a form and leave it to the viewer to show the values (ISO 32000-1, 12.7.3.3). No viewer
// does that once the form is gone, so they are set here.

// Tables 228 and 222.
const [MULTILINE, PASSWORD, COMB] = [1 << 12, 1 << 13, 1 << 24]
const ALIGNS = ['left', 'center', 'right'] as const

const PADDING = 2
const AUTOMATIC_SIZE = 12

const colorOf = (values: readonly number[]): Color | undefined => {
  const [a = 0, b = 0, c = 0, d = 0] = values.map((value) => Math.min(1, Math.max(0, value)))
  if (values.length === 4) return { cmyk: [a, b, c, d] }
  if (values.length === 3) return `rgb(${[a, b, c].map((level) => Math.round(255 * level)).join(' ')})`
  return values.length === 1 ? { gray: a } : undefined
}

/** What a field shows. A box that is ticked gets a cross. */
const valueOf = (objects: Objects, field: Dictionary): string => {
  if (objects.name(objects.inherited(field, 'FT')) === 'Btn') {
    const state = objects.name(field.AS ?? field.V) ?? 'Off'
    return state === 'Off' || field.AP ? '' : 'X'
  }
  const labels = new Map(
    objects.list(objects.inherited(field, 'Opt')).map((option) => {
      const [value, label = value] = objects.list(option).map((one) => objects.bytes(one))
      return [value, label]
    }),
  )
  const values = objects.list(objects.inherited(field, 'V')).flatMap((one) => objects.bytes(one) ?? [])
  return values
    .map((value) => textOf(labels.get(value) ?? value))
    .join('\n')
    .replace(/\r\n?/g, '\n')
}

const valueOp = ({ objects, catalog }: Source, field: Dictionary, value: string, { width, height }: Rect): Op => {
  const setting = (key: string): Dictionary[string] =>
    objects.inherited(field, key) ?? objects.dictionary(catalog.AcroForm)?.[key]
  const [flags, operators] = [objects.number(setting('Ff')) ?? 0, (objects.bytes(setting('DA')) ?? '').slice(0, 200)]
  const [, font = '', size = 0] = /\/(\S+)\s+([\d.]+)\s+Tf/.exec(operators) ?? []
  const [, ink] = /((?:[\d.]+\s+){1,4})(?:g|rg|k)\b/.exec(operators) ?? []
  const shown = flags & PASSWORD ? '*'.repeat(value.length) : value
  const wraps = (flags & MULTILINE) !== 0 || shown.includes('\n')
  const style = {
    font: /^Cou?r/.test(font) ? 'Courier' : /^Ti/.test(font) ? 'Times' : 'Helvetica',
    bold: font.includes('Bo'),
    size:
      Number(size) ||
      Math.min(AUTOMATIC_SIZE, wraps ? Infinity : Math.min(0.75 * height, (1.8 * width) / shown.length)),
    color: colorOf(ink?.trim().split(/\s+/).map(Number) ?? []) ?? 'black',
  }
  const places = flags & COMB ? objects.number(setting('MaxLen')) : undefined
  if (places)
    return seq(
      Array.from(shown, (letter) =>
        cell(letter, { ...style, width: width / places, height, padding: 0, align: 'center' }),
      ),
    )
  const own = { ...style, width, align: ALIGNS[objects.number(setting('Q')) ?? 0] ?? 'left' }
  return wraps
    ? multiCell(shown, { ...own, padding: PADDING })
    : cell(shown, { ...own, height, padding: { left: PADDING, right: PADDING } })
}

const frameOp = (objects: Objects, field: Dictionary, { width, height }: Rect): Op | undefined => {
  const { BG, BC } = objects.dictionary(field.MK) ?? {}
  const [fill, stroke] = [colorOf(objects.numbers(BG)), colorOf(objects.numbers(BC))]
  const paint = { ...(fill && { fill }), ...(stroke && { stroke, lineWidth: 1 }) }
  return (fill ?? stroke) === undefined
    ? undefined
    : rect({ x: 0.5, y: 0.5, width: width - 1, height: height - 1, ...paint })
}

/** The fields of a page whose appearance is missing, or lacks their value. */
export const fieldMarks = (state: State, source: Source, page: Page): Mark[] => {
  const { objects, catalog } = source
  const isLeftToViewer = objects.get(objects.dictionary(catalog.AcroForm)?.NeedAppearances) === true
  return annotationsOf(objects, page).flatMap((field): Mark | Mark[] => {
    const place = isField(objects, field) && isShown(objects, field) && rectOn(objects, page, field)
    if (!place || Math.min(place.width, place.height) <= 1) return []
    const appearance = objects.stream(appearanceOf(objects, field))
    const value = !appearance || (isLeftToViewer && !showsText(objects, appearance)) ? valueOf(objects, field) : ''
    const ops = [!appearance && frameOp(objects, field, place), value && valueOp(source, field, value, place)]
    const drawn = attempt(state.op, () =>
      frameAt({ ...state, style: DEFAULT_STYLE }, 'a field', place.width, stepOf(withUnit('pt', ops))),
    )
    if (drawn._tag === 'Right') return marksAt(drawn.right, place.x, place.y).filter(isPainted)
    const what = `A field on page ${page.number} of the imported file has no appearance, and its value is left out.`
    return note(state, 'unsupported', what, drawn.left.hint ?? '')
  })
}
