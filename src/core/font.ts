import type { Art, Outline } from './glyph-art.js'

// All font measures are in thousandths of the font size, as in PDF's glyph space (ISO 32000-1, 9.2.4).
export const EM = 1000

export interface Glyph {
  readonly id: number
  /** The characters that it stands for; empty if another glyph of its cluster stands for them. */
  readonly text: string
  /** How far the pen moves with it, kerning included. */
  readonly advance: number
  /** Its offset from the left end of that move, to the right and upwards. */
  readonly dx: number
  readonly dy: number
  /** Whether it cannot be parted from the glyph before it. */
  readonly tied?: boolean
  /** The width that a reader should take its text to have, if not the glyph's own. */
  readonly textWidth?: number
}

/** A stretch of text as glyphs, in the order of reading. Their texts, joined, are its text. */
export interface Word {
  /** What a reader copies out of it. */
  readonly text: string
  readonly glyphs: readonly Glyph[]
  readonly width: number
  /** Whether a reader that goes by glyphs and their places could get the text wrong, so that the file states it. */
  readonly needsActualText: boolean
  /** How far its outlines reach, if that could be further than those of plain Latin letters. */
  readonly reach: Reach | undefined
}

/** From the baseline, both positive. */
export interface Reach {
  readonly above: number
  readonly below: number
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

/** OpenType features by their tags: 0 is off, 1 is on, and a higher number chooses among alternates. */
export type Features = Readonly<Record<string, number>>

export interface ShapeRequest {
  readonly rtl: boolean
  /** The ISO 15924 code of the text around, for a text that has no script of its own. */
  readonly script: string
  readonly lang: string | undefined
  readonly features: Features
}

export const AS_IT_IS: ShapeRequest = { rtl: false, script: 'Latn', lang: undefined, features: {} }

/** The glyphs of a text in one script, in the order of reading. Those of invisible characters may be left out. */
export type Shape = (text: string, request: ShapeRequest) => readonly Glyph[]

/** One face, as an OpenType file of its own. */
export interface ShaperSource {
  readonly bytes: Uint8Array
  readonly variations: Readonly<Record<string, number>>
}

/** An engine that turns text into glyphs, in place of the built-in one. */
export class Shaper {
  readonly name: string
  /** @internal */
  readonly open: (source: ShaperSource) => Shape

  /** @internal */
  constructor(name: string, open: (source: ShaperSource) => Shape) {
    this.name = name
    this.open = open
    Object.freeze(this)
  }
}

/** One of Adobe's, for Japanese, simplified Chinese, Korean or traditional Chinese. */
export type Collection = 'Japan1' | 'GB1' | 'Korea1' | 'CNS1'

/** A font whose glyphs go by names. Without a `file` a reader brings it along, or imitates it. */
export interface NamedProgram {
  readonly kind: 'named'
  readonly format: 'Type1' | 'TrueType'
  readonly symbolic: boolean
  readonly glyphName: (id: number) => string
  /** The code of a character in WinAnsi or, for a symbolic font, in the font's own encoding. */
  readonly code: (text: string) => number | undefined
  /** A Type 1 file that has these glyphs, as its clear, encrypted and closing parts. */
  readonly file?: (names: readonly string[]) => readonly [Uint8Array, Uint8Array, Uint8Array]
  /** Whether that file leaves out the other glyphs. */
  readonly subsets?: boolean
  /** The character collection in which a reader looks for an East Asian character. */
  readonly collectionOf?: (text: string) => Collection | undefined
}

export interface SubsetProgram {
  readonly kind: 'subset'
  readonly format: 'truetype' | 'cff'
  /**
   * A font file whose glyph 0 is .notdef, and whose next glyphs are these, in order. An id may repeat. `widths` take
   * the place of their own.
   */
  readonly subset: (ids: readonly number[], widths?: readonly number[]) => Uint8Array
  /** The same, but a reader can find the glyphs by these code points: in a cmap table, or in CFF by their names. */
  readonly byCharacters: (
    ids: readonly number[],
    codePoints: readonly number[],
    widths?: readonly number[],
  ) => Uint8Array
  /** What a width comes to in the font's own units. */
  readonly nearestWidth: (width: number) => number
}

export interface WholeProgram {
  readonly kind: 'whole'
  readonly format: 'truetype' | 'cff'
  readonly file: Uint8Array
  /** The number by which the file finds a glyph, which in a CID-keyed font is not its id. */
  readonly cidOf: (id: number) => number
}

/** A colour font, whose glyphs are drawings. */
export interface DrawnProgram {
  readonly kind: 'drawn'
  /** Undefined for a glyph that is only an outline. */
  readonly artOf: (id: number) => Art | undefined
  readonly outlineOf: (id: number) => Outline
}

export type Program = NamedProgram | SubsetProgram | WholeProgram | DrawnProgram

/** How a glyph stands in a vertical line: its advance, and how far its baseline is below its top. */
export interface Upright {
  readonly advance: number
  readonly origin: number
}

/** Where the baseline of an upright glyph is if its font does not say (ISO 32000-1, table 117, DW2). */
export const USUAL_UPRIGHT: Upright = { advance: EM, origin: 880 }

/** Weights, as in CSS and OpenType. From `SEMIBOLD` up, a face counts as bold. */
export const THIN = 100
export const REGULAR = 400
export const MEDIUM = 500
export const SEMIBOLD = 600
export const BOLD = 700
export const HEAVIEST = 1000

/** The weights that a variable font can take. */
export interface WeightAxis {
  readonly least: number
  readonly greatest: number
  readonly at: (weight: number) => Font
}

export interface Face {
  readonly metrics: Metrics
  readonly has: (codePoint: number) => boolean
  readonly shape: Shape
  /** A glyph's advance before kerning. */
  readonly widthOf: (id: number) => number
  readonly program: Program
  /** Undefined for a glyph that shows nothing. */
  readonly reachOf?: (id: number) => Reach | undefined
  readonly uprightOf?: (id: number) => Upright
  readonly hasFeature?: (tag: string) => boolean
  /** What is known to go wrong when it shapes this script, and the remedy. */
  readonly doubtOn?: (script: string) => readonly [what: string, hint: string] | undefined
  /** The weight that its file or its instance claims. */
  readonly weight?: number | undefined
  readonly weightAxis?: WeightAxis | undefined
  /** The same font with another engine, unless it was given one when it was loaded. */
  readonly withShaper?: ((shaper: Shaper) => Font) | undefined
}

/** A parsed font. It never changes, and any number of documents can use it. */
export class Font {
  /** The PostScript name. */
  readonly name: string
  /** Equal for fonts that were made from equal bytes, and that go into a file in the same way. */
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

/** A font as one face of a family. */
export interface Member {
  readonly font: Font
  /** The weight that it was added as. Without one it has its own, or all those of its axis. */
  readonly weight: number | undefined
  /** What it stands for in text that names no weight. A face loses its role to the next that is added for it. */
  readonly role: 'regular' | 'bold' | undefined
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
