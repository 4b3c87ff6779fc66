// What a program sees of an opened file. The types of the parser must not be reachable from here.

/** A rectangle as a PDF file has it: in the page's own units, with y counting upwards. */
export type SourceBox = readonly [left: number, bottom: number, right: number, top: number]

/** A page of an existing file. Its width and height are in points, as a viewer shows it: cropped and turned. */
export interface SourcePage {
  readonly width: number
  readonly height: number
  /** In degrees with the clock. */
  readonly rotation: 0 | 90 | 180 | 270
  /** The points in a unit of its boxes. */
  readonly userUnit: number
  readonly boxes: Readonly<Record<'media' | 'crop' | 'bleed' | 'trim' | 'art', SourceBox>>
}

/** The properties that the file has. Its dates are in ISO 8601, UTC. */
export interface SourceMetadata {
  readonly title?: string
  readonly author?: string
  readonly subject?: string
  readonly keywords?: string
  readonly creator?: string
  readonly producer?: string
  readonly created?: string
  readonly modified?: string
}

export interface SourceBookmark {
  readonly title: string
  /** Undefined if it leads to no page of the file. */
  readonly page: number | undefined
  readonly children: readonly SourceBookmark[]
}

/** An existing file that has been read. It is frozen, and any number of documents can use it. */
export interface SourcePdf {
  readonly pageCount: number
  readonly pages: readonly SourcePage[]
  /** Such as `'1.7'`. */
  readonly version: string
  readonly encrypted: boolean
  readonly metadata: SourceMetadata
  readonly outline: readonly SourceBookmark[]
  /** What was wrong with the file, a sentence for each fault. A sound file has none. */
  readonly repairs: readonly string[]
}
