export type { ReadLimits } from './read-bytes.js'
export { readImage, type ReadImageOptions } from './read-image.js'
export {
  findFallbackFonts,
  findFont,
  type FindFallbackFontsOptions,
  type FindFontOptions,
} from './fonts/system-fonts.js'
