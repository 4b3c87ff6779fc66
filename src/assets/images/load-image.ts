import { codecs } from '#codecs'
import type { Image } from '../../core/image.js'

export const parseImage = (bytes: Uint8Array): Image => codecs().parsePage(bytes, undefined)
