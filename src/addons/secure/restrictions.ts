import { fail } from '../../core/errors.js'
import type { Field } from './fields.js'
import type { Update } from './update.js'
import type { Given } from './sign-options.js'

/** What a certifying signature or a lock allows (ISO 32000-1, table 254). */
const [NOTHING, FILLING_IN] = [1, 2]

/** Fails if the file's permissions forbid this signature, or an earlier signature would not survive it. */
export const checkRestrictions = (update: Update, fields: readonly Field[], given: Given): void => {
  const handler = update.file.pdf.context.info.securityHandler
  if (handler && !handler.hasOwnerAccess && !handler.permissions.fillForms && !handler.permissions.annotate)
    fail('password', 'The permissions of the PDF forbid signing.', 'Give its owner password as pdfPassword.')
  const certified = update
    .list(update.trailer.Root, 'Perms', 'DocMDP', 'Reference')
    .filter((reference) => update.get(reference, 'TransformMethod') === 'DocMDP')
    .map((reference) => update.get(reference, 'TransformParams', 'P') ?? FILLING_IN)
  const locked = fields.filter(({ isSigned }) => isSigned).map(({ own }) => update.get(own.Lock, 'P'))
  const levels = [...certified, ...locked]
  if (levels.includes(NOTHING))
    fail('signature', 'An earlier signature forbids any change, and this one would void it.', 'Sign before that one.')
  if (levels.includes(FILLING_IN) && given.appearance && !given.field)
    fail(
      'signature',
      'An earlier signature allows only filling in, and a new visible field would void it.',
      'Name an empty signature field as field, or leave appearance out.',
    )
}
