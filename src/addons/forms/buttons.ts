import { gray } from '../../core/color.js'
import { linkOp, type Mark } from '../../core/content-op.js'
import type { Op } from '../../core/doc.js'
import { fail, show } from '../../core/errors.js'
import { byteString, textString, type Dictionary } from '../../core/objects.js'
import { operation } from '../../core/operation.js'
import type { Writer } from '../../core/writer.js'
import {
  arrayOf,
  fields,
  link,
  oneOf,
  refuse,
  required,
  string,
  url,
  type Fields,
  type LinkTo,
  type Reader,
} from '../../kit.js'
import { formMatrix } from '../annotations/appearance.js'
import { drawLine, FIELD_BOX, fieldStep, letterLine, notesOn, type FieldBoxOptions } from './field-box.js'
import { fieldName, treeOf } from './field-tree.js'
import { typingFont } from './typing-font.js'
import { drawFrame, fieldBits, fieldOp, lookOf, type Widget } from './widget.js'

/** ISO 32000-1, table 237. */
const FORMAT_FLAGS = { html: 1 << 2, fdf: 0, xfdf: 1 << 5, pdf: 1 << 8 }

/** A button has one of `link`, `reset` and `submit`. */
export interface PushButtonOptions extends Omit<FieldBoxOptions, 'required'> {
  readonly link?: LinkTo
  /** Gives all fields their first values, or those of these names. */
  readonly reset?: true | readonly string[]
  /** An http, https or mailto URL to send the form to. */
  readonly submit?: string
  /** What `submit` sends: by default `'html'`, as a web form would. */
  readonly format?: keyof typeof FORMAT_FLAGS
}

const reset: Reader<true | string[]> = (value, name) => {
  const names = value === true || arrayOf(fieldName, 'true, or the names of fields')(value, name)
  return names === true || names.length > 0 ? names : refuse(value, name, 'true, or one name at least')
}

const submit: Reader<string> = (value, name) =>
  /^(?:https?|mailto):/i.test(url(value, name)) ? url(value, name) : refuse(value, name, 'an http, https or mailto URL')

const BUTTON = { link, reset, submit, format: oneOf(['html', 'fdf', 'xfdf', 'pdf']), ...FIELD_BOX }
const buttonOptions = fields(BUTTON)

/** 12.7.5. The fold gives a button with a link its action. */
const actionOf = (
  file: Writer,
  { reset, submit, format = 'html' }: Fields<typeof BUTTON>,
  button: string,
): Dictionary | undefined => {
  if (submit) return { S: 'SubmitForm', F: { FS: 'URL', F: byteString(submit) }, Flags: FORMAT_FLAGS[format] }
  if (reset === undefined || reset === true) return reset && { S: 'ResetForm' }
  file.atEnd(() => {
    const unknown = reset.find((name) => !treeOf(file).has(name))
    return unknown === undefined
      ? {}
      : fail('argument', `The button ${show(button)} resets ${show(unknown)}, which is no field.`, 'Check the name.')
  })
  return { S: 'ResetForm', Fields: reset.map(textString) }
}

/**
 * A button that follows a link, resets the form or submits it.
 *
 * @example
 * pushButton('send', 'Send', { submit: 'https://example.com/orders' })
 */
export const pushButton = (name: string, text: string, options: PushButtonOptions): Op =>
  operation('pushButton', () => {
    const [id, caption, read] = [fieldName(name, 'The name'), string(text, 'The text'), buttonOptions(options)]
    const given = { label: caption, ...read }
    const { link, reset, submit, format } = given
    if ([link, reset, submit].filter(Boolean).length !== 1)
      fail('argument', 'A button does exactly one thing.', 'Give one of link, reset and submit.')
    if (given.required) fail('argument', 'A button has no value, so it cannot be required.', 'Leave that out.')
    if (format) required(submit, 'submit')
    return fieldStep(given, (state, style) => {
      const [look, set, typing] = [
        lookOf(state, given, gray(0.9)),
        letterLine(state, caption, style),
        typingFont(state, style, caption),
      ]
      return {
        width: set.width + 2 * (look.margin + style.size),
        height: set.height + 2 * look.margin + style.size / 3,
        draw: (box) => {
          const ops = [...drawFrame(look, box), ...drawLine(set, look, box, 'center')]
          const entries: Widget['entries'] = (whole, place) => ({
            FT: 'Btn',
            Ff: fieldBits(given, { 17: true }),
            A: actionOf(whole.file, given, id),
            DA: typing(whole, place),
            AP: { N: whole.form(ops, place, formMatrix(place)) },
          })
          const details = { caption, reset: reset && (reset === true || JSON.stringify(reset)), submit, format }
          const op = fieldOp(box, { type: 'pushButton', name: id, given, look, details, caption, entries })
          const links: Mark[] = link ? [{ ...linkOp(box, link), owner: op.annotation }] : []
          return [op, ...links, ...notesOn(state, id, set, { width: box.width - look.margin, height: Infinity })]
        },
      }
    })
  })
