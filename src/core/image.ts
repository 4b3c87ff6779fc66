import type { Problem, WarningKind } from './errors.js'
import type { Size } from './geometry.js'

/** ITU-T T.4 in one or two dimensions, T.6, or T.4's runs alone with each row starting on a byte. */
export type FaxCoding = 'group3' | 'group3-2d' | 'group4' | 'runs'

/** A checked ICC profile. */
export interface Profile {
  /** Equal for equal profiles. */
  readonly id: string
  /** Deflated. */
  readonly data: Uint8Array
}

/** Compressed samples in a form that PDF takes as it is. */
export interface Raster extends Size {
  /** `png` is a zlib stream of rows, each led by its PNG filter type. Fax data has 0 for black. */
  readonly encoding: 'jpeg' | 'jpx' | 'png' | FaxCoding
  readonly data: Uint8Array
  readonly bits: number
  /** 1 for gray or a palette, 3 for RGB, 4 for CMYK. 0 for JPEG 2000 whose colours only it can describe. */
  readonly channels: number
  /** RGB triples that the samples index. */
  readonly palette?: Uint8Array
  readonly inverted?: boolean
  readonly alpha?: Raster
  /** For JPEG 2000 that has its alpha inside: 1, or 2 if the colours are multiplied by it. */
  readonly innerAlpha?: number
  readonly profile?: Profile
  /** Whether readers should blend its pixels where they enlarge it. */
  readonly smooth?: boolean
}

export interface Picture {
  readonly raster: Raster
  /** How the stored rows are turned or mirrored: Exif's orientation, 1 to 8. */
  readonly orientation: number
  /** Pixels per inch along and across the stored rows, if the file says. */
  readonly resolution: readonly [number, number] | undefined
  /** What its file has and it does not. Each is a warning wherever it is drawn. */
  readonly losses?: readonly Problem<WarningKind>[]
  /** Any page of its file, if that has several and they can be decoded at once. */
  readonly turnTo?: (page: number) => Image
}

/** The pages of a file, or the frames of an animation. Each is decoded when it is asked for, by its number from 1. */
export interface Pages {
  readonly count: number
  readonly read: (page: number) => Picture
}

/** From a file to its RGBA samples. */
export type Decode = (file: Uint8Array) => Promise<{ readonly data: ArrayLike<number> }>

export const PIXEL_FORMATS = ['gray', 'gray-alpha', 'rgb', 'rgba', 'cmyk'] as const

export type PixelFormat = (typeof PIXEL_FORMATS)[number]

const FIRST_SIDEWAYS_ORIENTATION = 5
const DEFAULT_RESOLUTION = 96

/**
 * Stored sides as upright ones, or the other way round.
 * @internal
 */
export const upright = ({ orientation }: Picture, width: number, height: number): Size =>
  orientation < FIRST_SIDEWAYS_ORIENTATION ? { width, height } : { width: height, height: width }

/** A checked image. It never changes, and any number of documents can use it. */
export class Image {
  /** Equal for images that were made from equal bytes. */
  readonly id: string
  /** In pixels, once it is upright. */
  readonly width: number
  readonly height: number
  /** How many pages or frames its file has. */
  readonly pageCount: number
  readonly #picture: Picture
  readonly #showsThrough: () => boolean

  /** @internal */
  constructor(id: string, picture: Picture, pageCount: number, showsThrough: () => boolean) {
    const { width, height } = upright(picture, picture.raster.width, picture.raster.height)
    this.id = id
    this.width = width
    this.height = height
    this.pageCount = pageCount
    this.#picture = picture
    this.#showsThrough = showsThrough
    Object.freeze(this)
  }

  /** @internal */
  get picture(): Picture {
    return this.#picture
  }

  /**
   * Many a PNG has an alpha channel that hides nothing. Finding that out takes a decoder, which the fold does not have.
   * @internal
   */
  get showsThrough(): boolean {
    return this.#showsThrough()
  }
}

/**
 * The size in points at the image's own resolution.
 * @internal
 */
export const naturalSize = ({ picture }: Image): Size => {
  const [along, across] = picture.resolution ?? [DEFAULT_RESOLUTION, DEFAULT_RESOLUTION]
  return upright(picture, (picture.raster.width * 72) / along, (picture.raster.height * 72) / across)
}
