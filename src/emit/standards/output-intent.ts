import { once } from '../../core/cache.js'
import { textString, type Dictionary, type Ref, type Value } from '../../core/objects.js'
import type { Writer } from '../../core/writer.js'
import type { Claim } from './claim.js'
import { A_1, type Report } from './findings.js'
import { SRGB_NAME, srgbProfile } from './srgb.js'

const srgb = once(srgbProfile)

const writeSrgb = (file: Writer): Ref => file.once(srgb, () => file.stream({ N: 3 }, srgb()))

/** By the major version in an ICC profile's header (ISO 19005-1, 6.2.2 and 6.2.3.2). */
export const isTooNewFor1 = (profile: Uint8Array): boolean => (profile[8] ?? 0) > 2

/** ISO 32000-1, 14.11.5. */
export const writeOutputIntent = (file: Writer, { intent }: Claim, report: Report): Dictionary => {
  if (intent && isTooNewFor1(intent.profile))
    report({
      against: A_1,
      what: 'The profile of the output intent has a version after 2.',
      hint: 'Use a profile of ICC version 2, or PDF/A-2 or PDF/A-3.',
    })
  const name = textString(intent?.condition ?? SRGB_NAME)
  const DestOutputProfile = intent ? file.stream({ N: intent.channels }, intent.profile) : writeSrgb(file)
  return { Type: 'OutputIntent', S: 'GTS_PDFA1', OutputConditionIdentifier: name, Info: name, DestOutputProfile }
}

export const lacksRgb = ({ intent }: Claim): boolean => intent !== undefined && intent.channels !== 3

export const srgbSpace = (file: Writer): Value => ['ICCBased', writeSrgb(file)]

/** For each dictionary of resources: under an intent that is not RGB, RGB colours still mean sRGB (8.6.5.6). */
export const defaultSpaces = (file: Writer, claim: Claim | undefined): Dictionary | undefined =>
  claim && lacksRgb(claim) ? { DefaultRGB: srgbSpace(file) } : undefined
