import { deflate } from 'pako'
import { digest, tagAt, viewOf } from '../core/bytes.js'
import type { Picture } from '../core/image.js'

// Clause numbers are those of ICC.1:2010. Readers differ in what they do with a bad profile, up to showing no image,
// so the parts that they use are checked here.

export const MAX_PROFILE_BYTES = 2 ** 24

const HEADER = 128
const TAG_ENTRY = 12
export const SPACES = new Map([
  [1, 'GRAY'],
  [3, 'RGB '],
  [4, 'CMYK'],
])
/** ISO 32000-1, table 68. */
const DEVICE_CLASSES = ['scnr', 'mntr', 'prtr', 'spac']
/** Table 65: how many parameters each type of function has. */
const CURVE_PARAMETERS = [1, 3, 4, 5, 7]

const isCurve = (tag: Uint8Array | undefined): boolean => {
  if (!tag || tag.length < 12) return false
  if (tagAt(tag, 0) === 'curv') return 12 + 2 * viewOf(tag).getUint32(8) <= tag.length
  return tagAt(tag, 0) === 'para' && 12 + 4 * (CURVE_PARAMETERS[viewOf(tag).getUint16(8)] ?? Infinity) <= tag.length
}

const isColorant = (tag: Uint8Array | undefined): boolean => !!tag && tag.length >= 20 && tagAt(tag, 0) === 'XYZ '

/** 10.8 to 10.10: a table from the device's channels to three. */
const isTable = (tag: Uint8Array, channels: number): boolean => {
  const [inputs, outputs, points = 0] = tag.subarray(8)
  const type = tagAt(tag, 0)
  if (inputs !== channels || outputs !== 3 || tag.length < 52) return false
  const [view, grid] = [viewOf(tag), 3 * points ** channels]
  if (type === 'mAB ') return [12, 16, 20, 24, 28].every((at) => view.getUint32(at) < tag.length)
  if (type === 'mft1') return points > 1 && 48 + 256 * (channels + 3) + grid <= tag.length
  const curves = channels * view.getUint16(48) + 3 * view.getUint16(50)
  return type === 'mft2' && points > 1 && 52 + 2 * (curves + grid) <= tag.length
}

/** 7.3. Nothing, if a tag lies outside the profile. */
const readTags = (profile: Uint8Array): Map<string, Uint8Array> | undefined => {
  const view = viewOf(profile)
  const end = HEADER + 4 + TAG_ENTRY * view.getUint32(HEADER)
  if (end > profile.length) return undefined
  const tags = new Map<string, Uint8Array>()
  for (let at = HEADER + 4; at < end; at += TAG_ENTRY) {
    const [start, length] = [view.getUint32(at + 4), view.getUint32(at + 8)]
    if (start + length > profile.length) return undefined
    tags.set(tagAt(profile, at), profile.subarray(start, start + length))
  }
  return tags
}

export const faultOf = (profile: Uint8Array, channels: number): string | undefined => {
  if (profile.length < HEADER + 4 || viewOf(profile).getUint32(0) !== profile.length || tagAt(profile, 36) !== 'acsp')
    return 'is damaged'
  if (profile.length > MAX_PROFILE_BYTES) return `has more than ${MAX_PROFILE_BYTES} bytes`
  if (tagAt(profile, 16) !== SPACES.get(channels)) return 'is for other channels than the image has'
  const isKnown = [2, 3, 4].includes(profile[8] ?? 0) && ['XYZ ', 'Lab '].includes(tagAt(profile, 20))
  if (!isKnown || !DEVICE_CLASSES.includes(tagAt(profile, 12))) return 'is of a kind that PDF does not take'
  const tags = readTags(profile)
  if (!tags) return 'is damaged'
  const tables = ['A2B0', 'A2B1', 'A2B2'].flatMap((name) => tags.get(name) ?? [])
  const hasPrimary = (name: string): boolean => isCurve(tags.get(`${name}TRC`)) && isColorant(tags.get(`${name}XYZ`))
  const hasCurves = channels === 1 ? isCurve(tags.get('kTRC')) : channels === 3 && ['r', 'g', 'b'].every(hasPrimary)
  return (hasCurves || tags.has('A2B0')) && tables.every((table) => isTable(table, channels)) ? undefined : 'is damaged'
}

/** The picture with the ICC profile that its file has, or else with a note that says why not. */
export const withProfile = (picture: Picture, stored: Uint8Array | undefined): Picture => {
  if (!stored) return picture
  const { raster } = picture
  // Some programs pad it.
  const profile = stored.length < 4 ? stored : stored.subarray(0, viewOf(stored).getUint32(0))
  const fault = faultOf(profile, raster.palette ? 3 : raster.channels)
  if (fault === undefined)
    return { ...picture, raster: { ...raster, profile: { id: digest(profile), data: deflate(profile) } } }
  const what = `The image's color profile ${fault}, so its colors are shown without it.`
  return {
    ...picture,
    losses: [
      ...(picture.losses ?? []),
      { kind: 'unsupported', what, hint: 'Save the image again with a sound profile.' },
    ],
  }
}
