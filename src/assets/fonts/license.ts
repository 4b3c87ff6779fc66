import { fail } from '../../core/errors.js'

/** How a font is to go into a file. */
export interface Embedding {
  /** `false` leaves the font out, so that a reader must have it or imitate it. */
  readonly embed?: boolean
  /** `false` embeds the whole font. */
  readonly subset?: boolean
  /** Overrides the font's own flags against embedding or subsetting, for those whose licence allows it. */
  readonly ignoreLicenseFlags?: boolean
}

// OpenType, "OS/2" table, fsType. Of the bits for usage, the least restrictive one that is set counts.
const USAGE = 0xe
const RESTRICTED = 0x2
const NO_SUBSETTING = 0x100
const BITMAPS_ONLY = 0x200

export const embeddingOf = (fsType: number, wish: Embedding): 'subset' | 'whole' | 'none' => {
  if (wish.embed === false) return 'none'
  const flags = wish.ignoreLicenseFlags ? 0 : fsType
  if ((flags & USAGE) === RESTRICTED || flags & BITMAPS_ONLY)
    fail(
      'font',
      "The font's licence flag (fsType) forbids embedding it.",
      'Pass { embed: false } or, if your licence allows embedding, { ignoreLicenseFlags: true }.',
    )
  return wish.subset === false || flags & NO_SUBSETTING ? 'whole' : 'subset'
}
