export const STANDARDS = [
  'PDF/A-1b',
  'PDF/A-2b',
  'PDF/A-2u',
  'PDF/A-2a',
  'PDF/A-3b',
  'PDF/A-3u',
  'PDF/A-3a',
  'PDF/UA-1',
] as const

/** A level of PDF/A (ISO 19005), for archives, or PDF/UA (ISO 14289), for accessibility. */
export type Standard = (typeof STANDARDS)[number]

/** One way in which a document falls short of a standard. */
export interface Violation {
  readonly standard: Standard
  /** Unless it is about the document as a whole. */
  readonly page?: number
  /** The whole story: the standard, the page, the fault and the remedy. */
  readonly message: string
  /** The remedy alone. */
  readonly hint: string
}

/** The caller's ICC profile, which says what the document's colours mean. */
export interface OutputIntent {
  readonly profile: Uint8Array
  /** 1 for gray, 3 for RGB, 4 for CMYK. */
  readonly channels: number
  readonly condition: string
}
