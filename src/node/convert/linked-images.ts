import { codecs } from '#codecs'
import { parseAnyImage } from '../../addons/images/any-image.js'
import { attempt, attemptAsync } from '../../core/errors.js'
import type { Image } from '../../core/image.js'
import { referencesIn } from './local-files.js'
import type { Reading } from './part.js'
import { unwrapped } from './wording.js'

/** The `resolveImage` for a text. That function cannot wait, so WebP files, whose decoder must, are loaded ahead. */
export const imagesOf = async (
  text: string,
  { readLocal, leaveOut }: Reading,
): Promise<(reference: string) => Uint8Array | Image | undefined> => {
  const ahead = new Map<string, Awaited<ReturnType<typeof attemptAsync<Image>>>>()
  const plain = /webp/i.test(text)
    ? text.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)))
    : ''
  for (const reference of referencesIn(plain).filter((one) => /\.webp/i.test(one))) {
    const image = await attemptAsync('', () => parseAnyImage(readLocal(reference), undefined))
    // Markdown escapes what a URL cannot hold.
    ahead.set(reference, image).set(encodeURI(reference), image)
  }
  return (reference) => {
    const file = attempt('', () => readLocal(reference))
    const image = (file._tag === 'Right' && codecs().isWebp(file.right) && ahead.get(reference)) || file
    if (image._tag === 'Right') return image.right
    leaveOut(`An image is left out: ${unwrapped(image.left)}`)
    return undefined
  }
}
