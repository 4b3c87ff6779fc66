export type { ReadLimits } from './read-bytes.js'
export { readImage, type ReadImageOptions } from './read-image.js'
