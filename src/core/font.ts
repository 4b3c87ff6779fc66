// All font measures are in thousandths of the font size, as in PDF's glyph space (ISO 32000-1, 9.2.4).
export const EM = 1000

export interface Glyph {
  readonly id: number
  /** The characters that it stands for; empty if another glyph of its cluster stands for them. */
  readonly text: string
  /** How far the pen moves after it, kerning included. */
  readonly advance: number
  /** Its offset from the pen, to the right and upwards. */
  readonly dx: number
  readonly dy: number
}

/** A stretch of text as glyphs, from left to right. */
export interface Word {
  /** What a reader copies out of it. */
  readonly text: string
  readonly glyphs: readonly Glyph[]
  readonly width: number
  /** Whether the glyphs' own texts fail to spell `text`, so that the file has to state it. */
  readonly needsActualText: boolean
}

export interface Metrics {
  readonly ascent: number
  /** Negative below the baseline, like `underlinePosition`. */
  readonly descent: number
  readonly lineGap: number
  readonly capHeight: number
  readonly italicAngle: number
  /** The middle of the underline. */
  readonly underlinePosition: number
  readonly underlineThickness: number
  readonly bbox: readonly number[]
}

/** What layout needs of a font. Another shaping engine is another implementation of this. */
export interface Shaper {
  readonly has: (codePoint: number) => boolean
  readonly shape: (text: string, kerning: boolean) => readonly Glyph[]
}

/** One of the 14 fonts that every PDF reader brings along. */
export interface StandardProgram {
  readonly kind: 'standard'
  readonly symbolic: boolean
  readonly glyphName: (id: number) => string
  /** The code of a character in WinAnsi or, for a symbolic font, in the font's own encoding. */
  readonly code: (text: string) => number | undefined
}

export interface EmbeddedProgram {
  readonly kind: 'truetype' | 'cff'
  /** A font file whose glyph 0 is .notdef, and whose next glyphs are these, in order. An id may repeat. */
  readonly subset: (ids: readonly number[]) => Uint8Array
}

export interface Face extends Shaper {
  readonly metrics: Metrics
  /** A glyph's advance before kerning. */
  readonly widthOf: (id: number) => number
  readonly program: StandardProgram | EmbeddedProgram
}

/** A parsed font. It never changes, and any number of documents can use it. */
export class Font {
  /** The PostScript name. */
  readonly name: string
  /** Equal for fonts that were made from equal bytes. */
  readonly id: string
  readonly #face: Face

  /** @internal */
  constructor(name: string, id: string, face: Face) {
    this.name = name
    this.id = id
    this.#face = face
    Object.freeze(this)
  }

  /** @internal */
  get face(): Face {
    return this.#face
  }
}

/** A font in the role of a family's regular, bold, italic or bold italic face. */
export interface Member {
  readonly font: Font
  readonly bold: boolean
  readonly italic: boolean
}

export interface Family {
  readonly name: string
  readonly members: readonly [Member, ...Member[]]
}

/** The families that a document has added, by their names in lower case. */
export type Families = ReadonlyMap<string, Family>

/** A font, and what must be done to its outlines to make them the face that was asked for. */
export interface FontChoice {
  readonly font: Font
  readonly syntheticBold: boolean
  readonly syntheticItalic: boolean
}
