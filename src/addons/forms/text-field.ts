import { lineOp, type Note, type Painted } from '../../core/content-op.js'
import type { Op } from '../../core/doc.js'
import { fail, show } from '../../core/errors.js'
import type { Size } from '../../core/geometry.js'
import { optionalText } from '../../core/objects.js'
import { operation } from '../../core/operation.js'
import type { State } from '../../core/state.js'
import { shareLeft, type SideAlign, type Style } from '../../core/style.js'
import { boolean, fields, integerIn, refuse, sideAlign, string, type Fields, type Reader } from '../../kit.js'
import { formMatrix } from '../annotations/appearance.js'
import { letter, quadding } from '../annotations/lettering.js'
import { drawLine, FIELD_BOX, fieldStep, letterLine, linesHigh, notesOn, type FieldBoxOptions } from './field-box.js'
import { fieldName } from './field-tree.js'
import { typingFont } from './typing-font.js'
import { drawFrame, fieldBits, fieldOp, lookOf, type Look, type Widget } from './widget.js'

export interface TextFieldOptions extends FieldBoxOptions {
  /** What it holds at first, and after a reset. */
  readonly value?: string | number
  /** With more than one, it is that many lines high, wraps, and takes line ends. */
  readonly lines?: number
  /** The most characters that it takes. */
  readonly maxLength?: number
  /** Gives each of its `maxLength` characters a cell. */
  readonly comb?: boolean
  /** Hides what is typed. */
  readonly password?: boolean
  readonly textAlign?: SideAlign
  /** Those beyond Windows-1252 that its font is embedded with, for a reader to type in. */
  readonly characters?: string
}

const value: Reader<string> = (given, name) =>
  typeof given === 'string' || Number.isFinite(given) ? String(given) : refuse(given, name, 'a string or a number')

const TEXT_FIELD = {
  value,
  lines: integerIn(1, 1000),
  maxLength: integerIn(1, 2 ** 31 - 1),
  comb: boolean,
  password: boolean,
  textAlign: sideAlign,
  characters: string,
  ...FIELD_BOX,
}
const textOptions = fields(TEXT_FIELD)

type Given = Fields<typeof TEXT_FIELD>

const MOST_CELLS = 1000

/** ISO 32000-1, table 228. */
const check = ({ value = '', lines = 1, maxLength = Infinity, comb, password }: Given): void => {
  const kinds = [lines > 1 && 'lines', comb && 'comb', password && 'password'].filter(Boolean)
  if (kinds.length > 1) fail('argument', `A field cannot have ${kinds.join(' and ')}.`, 'Give one of them.')
  if (comb && maxLength > MOST_CELLS)
    fail('argument', 'A comb needs the number of its cells.', `Give maxLength, up to ${MOST_CELLS}.`)
  if (password && value)
    fail('argument', 'A password field cannot have a value.', 'Leave it out: anyone could read it in the file.')
  if (Array.from(value).length > maxLength)
    fail(
      'argument',
      `The value ${show(value)} is longer than the maxLength of ${maxLength}.`,
      'Shorten it, or allow more.',
    )
}

interface Content {
  readonly ops: Painted[]
  readonly notes: readonly Note[]
  readonly rtl: boolean
}

type Setter = (state: State, name: string, given: Given, style: Style, look: Look, size: Size) => Content

const setLine: Setter = (state, name, { value = '', textAlign = 'start' }, style, look, size) => {
  const set = letterLine(state, value, style)
  const notes = notesOn(state, name, set, { width: size.width - look.margin, height: Infinity })
  return { ops: drawLine(set, look, size, textAlign), notes, rtl: set.rtl }
}

const setLines: Setter = (state, name, { value = '', textAlign = 'start' }, style, { margin }, { width, height }) => {
  const room = { width: Math.max(style.size, width - 2 * margin), height: height - margin }
  const set = letter(state, value, style, room.width)
  return { ops: set.draw(margin, margin, room.width, textAlign), notes: notesOn(state, name, set, room), rtl: set.rtl }
}

const setCells: Setter = (
  state,
  _,
  { value = '', maxLength = 1, textAlign = 'left' },
  style,
  __,
  { width, height },
) => {
  const cells = Array.from(value, (character) => letterLine(state, character, style))
  const [step, first] = [width / maxLength, Math.floor(shareLeft(textAlign, false) * (maxLength - cells.length))]
  const ops = cells.flatMap((set, at) => set.draw((first + at) * step, (height - set.height) / 2, step, 'center'))
  return { ops, notes: cells.flatMap(({ notes }) => notes), rtl: false }
}

const drawTeeth = ({ stroke }: Look, count: number, { width, height }: Size): Painted[] =>
  stroke
    ? Array.from({ length: count - 1 }, (_, at) => ((at + 1) * width) / count).map((x) =>
        lineOp(x, 0, x, height, stroke),
      )
    : []

/** In sizes of its font. */
const CELL_WIDTH = 1.4

/**
 * A field to type in: one line, several, a password, or a comb of cells.
 *
 * @example
 * seq(paragraph('Name'), textField('name', { label: 'Name', required: true }), textField('remarks', { lines: 4 }))
 */
export const textField = (name: string, options?: TextFieldOptions): Op =>
  operation('textField', () => {
    const [id, given] = [fieldName(name, 'The name'), textOptions(options)]
    check(given)
    const { value, lines = 1, maxLength, comb, password, textAlign = 'start' } = given
    const cells = comb ? (maxLength ?? 1) : undefined
    const setter = comb ? setCells : lines > 1 ? setLines : setLine
    return fieldStep(given, (state, style) => {
      const [look, typing] = [lookOf(state, given), typingFont(state, style, value ?? '', given.characters)]
      return {
        height: linesHigh(lines, style) + 2 * look.margin,
        width: cells && cells * CELL_WIDTH * style.size,
        draw: (box) => {
          const { ops, notes, rtl } = setter(state, id, given, style, look, box)
          const frame = [...drawFrame(look, box), ...drawTeeth(look, cells ?? 1, box)]
          // 12.7.4.3
          const entries: Widget['entries'] = (whole, place) => {
            if (comb) whole.file.needs('1.5', 'A comb field')
            return {
              FT: 'Tx',
              Ff: fieldBits(given, { 13: lines > 1, 14: password, 25: comb }),
              V: optionalText(value),
              DV: optionalText(value),
              MaxLen: maxLength,
              Q: quadding(textAlign, rtl),
              DA: typing(whole, place),
              AP: { N: whole.fieldForm(frame, ops, place, formMatrix(place)) },
            }
          }
          const details = { value, lines: given.lines, maxLength, comb, password }
          return [fieldOp(box, { type: 'textField', name: id, given, look, details, entries }), ...notes]
        },
      }
    })
  })
