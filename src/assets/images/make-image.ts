import { once } from '../../core/cache.js'
import { Image, type Picture } from '../../core/image.js'
import { decodeRaster } from './decode-raster.js'

export const makeImage = (id: string, picture: Picture, pageCount = 1): Image => {
  const { alpha } = picture.raster
  return new Image(
    id,
    picture,
    pageCount,
    once(() => !!alpha && decodeRaster(alpha).data.some((level) => level < 0xff)),
  )
}
