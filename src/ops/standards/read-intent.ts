import { faultOf, SPACES } from '../../assets/icc-profile.js'
import { tagAt } from '../../core/bytes.js'
import { fail } from '../../core/errors.js'
import type { OutputIntent } from '../../core/standards.js'
import { bytes, fields, hasTag, required, string, type Reader } from '../read/reader.js'

export interface OutputIntentOptions {
  /** An ICC profile of a printer or a monitor, in CMYK, RGB or gray. */
  readonly profile: Uint8Array
  /** What the profile stands for, such as `'FOGRA39'`. */
  readonly condition?: string
}

const intentOptions = fields({ profile: bytes, condition: string })

/** ISO 19005-2, 6.2.3. */
const DEVICES = ['prtr', 'mntr']

export const outputIntent: Reader<OutputIntent> = (value, name) => {
  const given = intentOptions(hasTag(value, 'Uint8Array') ? { profile: value } : value, name)
  const profile = new Uint8Array(required(given.profile, `${name}.profile`))
  const [channels] = [...SPACES].find(([, space]) => space === tagAt(profile, 16)) ?? []
  const fault =
    channels === undefined
      ? 'is no ICC profile for CMYK, RGB or gray'
      : (faultOf(profile, channels) ??
        (DEVICES.includes(tagAt(profile, 12)) ? undefined : 'is not for an output device'))
  if (channels === undefined || fault !== undefined)
    fail('argument', `The profile of ${name} ${fault ?? ''}.`, 'Give the whole .icc file of a printer or a monitor.')
  // ISO 32000-1, table 365, has this word for a condition that is in no registry.
  return { profile, channels, condition: given.condition ?? 'Custom' }
}
