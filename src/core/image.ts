import type { Size } from './geometry.js'

/** Compressed samples in a form that PDF takes as it is. */
export interface Raster extends Size {
  /** `png` is a zlib stream of rows, each led by its PNG filter type. */
  readonly encoding: 'jpeg' | 'png'
  readonly data: Uint8Array
  readonly bits: number
  /** 1 for gray or a palette, 3 for RGB, 4 for CMYK. */
  readonly channels: number
  /** RGB triples that the samples index. */
  readonly palette?: Uint8Array
  readonly inverted?: boolean
  readonly alpha?: Raster
}

export interface Picture {
  readonly raster: Raster
  /** How the stored rows are turned or mirrored: Exif's orientation, 1 to 8. */
  readonly orientation: number
  /** Pixels per inch along and across the stored rows, if the file says. */
  readonly resolution: readonly [number, number] | undefined
}

const FIRST_SIDEWAYS_ORIENTATION = 5
const DEFAULT_RESOLUTION = 96

const upright = ({ orientation }: Picture, width: number, height: number): Size =>
  orientation < FIRST_SIDEWAYS_ORIENTATION ? { width, height } : { width: height, height: width }

/** A checked image. It never changes, and any number of documents can use it. */
export class Image {
  /** Equal for images that were made from equal bytes. */
  readonly id: string
  /** In pixels, once it is upright. */
  readonly width: number
  readonly height: number
  readonly #picture: Picture

  /** @internal */
  constructor(id: string, picture: Picture) {
    const { width, height } = upright(picture, picture.raster.width, picture.raster.height)
    this.id = id
    this.width = width
    this.height = height
    this.#picture = picture
    Object.freeze(this)
  }

  /** @internal */
  get picture(): Picture {
    return this.#picture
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
