import { bytesToHex } from '@noble/hashes/utils.js'
import type { Either } from 'fp-ts/lib/Either.js'
import { fromLatin1, toLatin1 } from '../../core/bytes.js'
import { attemptAsync, fail, type PdfError } from '../../core/errors.js'
import { dateString, Literal, optionalText, type Dictionary, type Ref } from '../../core/objects.js'
import { bytes } from '../../kit.js'
import { emptyForm, pageAsForm } from './appearance-form.js'
import { drawAppearance } from './appearance.js'
import { holderOf } from './certificates.js'
import { roomFor, signedData, TIMESTAMP_ROOM } from './cms.js'
import { emptyField, fieldsOf, newField, type Slot } from './fields.js'
import { keyOf, type Key } from './key.js'
import { openFile } from './open-file.js'
import { checkRestrictions } from './restrictions.js'
import { Update } from './update.js'
import { signOptions, type Given, type SignOptions } from './sign-options.js'

/** Room for the four numbers of `ByteRange`, which are known only when the file is written. */
const RANGE = '[0 0 0 0]'.padEnd(40)

/** SignaturesExist and AppendOnly (ISO 32000-1, table 219). */
const SIG_FLAGS = 3

const show = async (update: Update, { widgets }: Slot, key: Key, given: Given): Promise<void> => {
  const visible = widgets.filter(({ view }) => view.width > 0 && view.height > 0)
  if (given.appearance && visible.length === 0)
    fail('argument', 'appearance is given for a field that is invisible.', 'Leave it out.')
  for (const widget of widgets) {
    const { ref, view } = widget
    const drawn = visible.includes(widget) && drawAppearance(holderOf(key.certificate), given, view)
    update.merge(ref, drawn ? await pageAsForm(update, drawn, view) : emptyForm(update))
  }
}

/** A field can ask that its signature lock others (12.8.2.4). */
const lockOf = (update: Update, field: Ref): Dictionary[] | undefined => {
  const { Action, Fields, P } = update.dictionary(field, 'Lock')
  const TransformParams = { Type: 'TransformParams', V: '1.2', Action, Fields, P }
  return Action
    ? [{ Type: 'SigRef', TransformMethod: 'FieldMDP', Data: update.trailer.Root, TransformParams }]
    : undefined
}

/** Table 252. `Contents` is no Text, since it is the one string that an encrypted file has in the clear. */
const addSignature = (update: Update, field: Ref, room: number, given: Given): Ref => {
  const V = update.put({
    Type: 'Sig',
    ByteRange: new Literal(RANGE),
    Contents: new Literal(`<${'00'.repeat(room)}>`),
    Filter: 'Adobe.PPKLite',
    SubFilter: 'ETSI.CAdES.detached',
    M: dateString(given.time),
    Reason: optionalText(given.reason),
    Location: optionalText(given.location),
    ContactInfo: optionalText(given.contact),
    Reference: lockOf(update, field),
  })
  update.merge(field, { V })
  update.change(update.trailer.Root, ['AcroForm', 'SigFlags'], () => SIG_FLAGS)
  return V
}

/** Fills in the two entries that were left blank. The signature covers every byte but its own. */
const seal = async (file: Uint8Array, offset: number, room: number, key: Key, given: Given): Promise<void> => {
  const source = fromLatin1(file.subarray(offset))
  const start = offset + source.indexOf('<00')
  const end = start + 2 * room + 2
  file.set(toLatin1(`[0 ${start} ${end} ${file.length - end}]`), offset + source.indexOf(RANGE))
  const signature = await signedData([file.subarray(0, start), file.subarray(end)], key, given.timestamp)
  if (signature.length > room)
    fail('limit', `The time stamp is longer than ${TIMESTAMP_ROOM} bytes.`, 'Ask another authority.')
  file.set(toLatin1(bytesToHex(signature)), start + 1)
}

/**
 * Signs a finished PDF, with a PAdES signature in an incremental update. All earlier bytes stay as they are, so
 * earlier signatures stay valid.
 *
 * @example
 * await sign(pdfBytes, { pkcs12: new Uint8Array(), password: 'secret', time: new Date(), reason: 'Approved' })
 */
export const sign = (pdf: Uint8Array, options: SignOptions): Promise<Either<PdfError, Uint8Array<ArrayBuffer>>> =>
  attemptAsync('sign', async () => {
    const [original, given] = [new Uint8Array(bytes(pdf, 'The PDF')), signOptions(options)]
    const update = new Update(await openFile(original, given.pdfPassword))
    const fields = fieldsOf(update)
    checkRestrictions(update, fields, given)
    const slot = given.field ? emptyField(update, fields, given.field) : newField(update, fields, given)
    const key = await keyOf(given)
    await show(update, slot, key, given)
    const room = roomFor(key, given.timestamp)
    const written = update.write(addSignature(update, slot.ref, room, given))
    await seal(written.bytes, written.offset, room, key, given)
    return written.bytes
  })
