import { callUser, fail, show } from '../../core/errors.js'
import { hasTag } from '../../kit.js'

/** Waits for a function of the user's that gives bytes. */
export const askFor = async (name: string, call: () => unknown): Promise<Uint8Array<ArrayBuffer>> => {
  const answer = await Promise.resolve(callUser(call)).catch((thrown: unknown) =>
    callUser(() => {
      throw thrown
    }),
  )
  // The tags say what it is.
  if (hasTag(answer, 'ArrayBuffer')) return new Uint8Array(answer as ArrayBuffer).slice()
  if (hasTag(answer, 'Uint8Array')) return new Uint8Array(answer as Uint8Array)
  return fail(
    'callback',
    `${name} gave ${show(answer)}.`,
    'Return a Uint8Array or an ArrayBuffer, or a Promise of one.',
  )
}
