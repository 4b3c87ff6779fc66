import { concat, toLatin1 } from '../../core/bytes.js'
import { ByteBuffer } from '../buffer.js'

// sRGB (IEC 61966-2-1) as an ICC profile of version 2, which every part of PDF/A takes. It is worked out here, so
// that it is small and comes with no licence. Clause numbers are those of ICC.1:2001-04.

export const SRGB_NAME = 'sRGB IEC61966-2.1'

/** In XYZ. The primaries are adapted to D50, the light of all profiles, by Bradford's method, and add up to it. */
const D50 = [0.9642, 1, 0.82491]
const PRIMARIES = {
  r: [0.43607, 0.22249, 0.01392],
  g: [0.38515, 0.71687, 0.09708],
  b: [0.14307, 0.06061, 0.7141],
}

const LEVELS = 256
const HEADER = 128
const TAG_ENTRY = 12
const VERSION = 0x02100000

const linear = (level: number): number => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4)

const numbers = (size: number, ...values: readonly number[]): Uint8Array =>
  values.reduce((out, value) => out.wide(value, size), new ByteBuffer()).view()

const xyz = (values: readonly number[]): Uint8Array => numbers(4, ...values.map((one) => Math.round(one * 0x10000)))

/** 6.5. Each starts on a multiple of four bytes. */
const tagData = (type: string, ...parts: readonly Uint8Array[]): Uint8Array => {
  const data = concat([toLatin1(type), new Uint8Array(4), ...parts])
  return concat([data, new Uint8Array(-data.length & 3)])
}

/** 6.5.17: the room of the description in Unicode and in ScriptCode, which it does not have. */
const OTHER_SCRIPTS = 4 + 4 + 2 + 1 + 67

export const srgbProfile = (): Uint8Array => {
  const levels = Array.from({ length: LEVELS }, (_, at) => Math.round(0xffff * linear(at / (LEVELS - 1))))
  const curve = tagData('curv', numbers(4, LEVELS), numbers(2, ...levels))
  const tags: (readonly [string, Uint8Array])[] = [
    [
      'desc',
      tagData('desc', numbers(4, SRGB_NAME.length + 1), toLatin1(`${SRGB_NAME}\0`), new Uint8Array(OTHER_SCRIPTS)),
    ],
    ['cprt', tagData('text', toLatin1('No copyright\0'))],
    ['wtpt', tagData('XYZ ', xyz(D50))],
    ...Object.entries(PRIMARIES).flatMap(([name, primary]) => [
      [`${name}XYZ`, tagData('XYZ ', xyz(primary))] as const,
      [`${name}TRC`, curve] as const,
    ]),
  ]
  let size = HEADER + 4 + TAG_ENTRY * tags.length
  const stored = [...new Set(tags.map(([, data]) => data))]
  const offsets = new Map(stored.map((data) => [data, (size += data.length) - data.length]))
  // 6.1
  const header = new Uint8Array(HEADER)
  header.set(
    concat([numbers(4, size, 0, VERSION), toLatin1('mntrRGB XYZ '), numbers(2, 2026, 1, 1, 0, 0, 0), toLatin1('acsp')]),
  )
  header.set(xyz(D50), 68)
  const table = tags.flatMap(([name, data]) => [toLatin1(name), numbers(4, offsets.get(data) ?? 0, data.length)])
  return concat([header, numbers(4, tags.length), ...table, ...stored])
}
