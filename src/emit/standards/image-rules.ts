import { inflate } from 'pako'
import { tagAt } from '../../core/bytes.js'
import type { Image, Raster } from '../../core/image.js'
import type { Claim } from './claim.js'
import { A_1, A_2_AND_3, PDF_A, type Finding } from './findings.js'
import { isTooNewFor1 } from './output-intent.js'

/** Nothing, if the output intent says what CMYK means (ISO 19005-2, 6.2.4.3). */
export const cmykFinding = ({ intent }: Claim, subject: string): Finding | undefined =>
  intent?.channels === 4
    ? undefined
    : {
        against: PDF_A,
        what: `${subject} is in CMYK, and the output intent is not.`,
        hint: "Use RGB, or pass the printer's CMYK profile as outputIntent.",
      }

/** ITU-T T.800, I.5.3.1: where the header has its depth, and what that is if the channels differ in it. */
const DEPTH = { at: 14, varies: 0xff }

/** ISO 19005-2, 6.2.8.3. */
const isPlainJpx = ({ data, channels, innerAlpha, bits }: Raster): boolean => {
  const header = data.findIndex((byte, at) => byte === 0x69 && tagAt(data, at) === 'ihdr')
  const count = channels + (innerAlpha ? 1 : 0)
  return channels > 0 && [1, 3, 4].includes(count) && bits <= 38 && data[header + DEPTH.at] !== DEPTH.varies
}

export const imageFindings =
  (claim: Claim) =>
  (image: Image): Finding[] => {
    const [{ raster }, { width, height }] = [image.picture, image]
    const { profile, encoding, channels } = raster
    const isOld = claim.archive?.part === 1
    const subject = `The image of ${width} × ${height} pixels`
    const notIn1 = (what: string, remedy: string): Finding => ({
      against: A_1,
      what: `${subject} ${what}.`,
      hint: `${remedy}, or use PDF/A-2 or PDF/A-3.`,
    })
    return [
      isOld &&
        image.showsThrough &&
        notIn1('has transparency', "Flatten it with the option background, such as 'white'"),
      isOld &&
        profile &&
        isTooNewFor1(inflate(profile.data)) &&
        notIn1('has an ICC profile of a version after 2', 'Convert it to sRGB'),
      channels === 4 && !profile && cmykFinding(claim, subject),
      encoding === 'jpx' &&
        !isPlainJpx(raster) && {
          against: A_2_AND_3,
          what: `${subject} is a JPEG 2000 with unusual channels or colours.`,
          hint: 'Save it as plain gray or RGB, or convert it to PNG.',
        },
    ].filter((finding) => typeof finding === 'object')
  }
