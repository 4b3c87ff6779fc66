import type { Op } from '../../core/doc.js'
import { operation } from '../../core/operation.js'
import { fields } from '../../kit.js'
import { formMatrix } from '../annotations/appearance.js'
import { FIELD_BOX, fieldStep, linesHigh, type FieldBoxOptions } from './field-box.js'
import { fieldName } from './field-tree.js'
import { drawFrame, fieldBits, fieldOp, lookOf, type Widget } from './widget.js'

const signatureOptions = fields(FIELD_BOX)

/**
 * An empty place for a digital signature, which a viewer or `sign` of `foldpdf/secure` fills.
 *
 * @example
 * signatureField('approval', { label: 'Signature of the buyer', width: 70 })
 */
export const signatureField = (name: string, options?: FieldBoxOptions): Op =>
  operation('signatureField', () => {
    const [id, given] = [fieldName(name, 'The name'), signatureOptions(options)]
    return fieldStep(given, (state, style) => {
      const look = lookOf(state, given)
      // ISO 32000-1, 12.7.4.5.
      const entries: Widget['entries'] = (whole, place) => ({
        FT: 'Sig',
        Ff: fieldBits(given),
        AP: { N: whole.form(drawFrame(look, place), place, formMatrix(place)) },
      })
      return {
        height: linesHigh(3, style) + 2 * look.margin,
        draw: (box) => [fieldOp(box, { type: 'signatureField', name: id, given, look, entries })],
      }
    })
  })
