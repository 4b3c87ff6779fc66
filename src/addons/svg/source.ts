import { Inflate } from 'pako'
import { concat, fromLatin1, tagAt, toLatin1 } from '../../core/bytes.js'
import { explaining, fail } from '../../core/errors.js'
import { declaredText } from '../css/declared-text.js'
import { MOST_CHARACTERS, tooLong } from './limits.js'

const GZIP_SIGNATURE = '\x1F\x8B'

const unzipped = (bytes: Uint8Array): Uint8Array => {
  const [inflater, parts] = [new Inflate(), new Array<Uint8Array>()]
  let length = 0
  inflater.onData = (part) => {
    if ((length += part.length) > MOST_CHARACTERS) tooLong()
    parts.push(part)
  }
  inflater.push(bytes, true)
  if (inflater.err || !inflater.ended)
    fail('image', 'The compressed SVG is damaged or truncated.', 'Check that the file is whole.')
  return concat(parts)
}

/** The text of an .svg or .svgz file, in the encoding that it declares. */
export const svgText = (file: Uint8Array): string => {
  const bytes = tagAt(file, 0, 2) === GZIP_SIGNATURE ? unzipped(file) : file
  if (bytes.length > MOST_CHARACTERS) tooLong()
  const [, encoding] = /^<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(tagAt(bytes, 0, 100)) ?? []
  return declaredText(bytes, encoding, 'The SVG')
}

const fromBase64 = (text: string): Uint8Array =>
  explaining(
    () => toLatin1(atob(text)),
    () => ({ kind: 'image', what: 'Its data is not valid Base64.', hint: 'Check that the file is whole.' }),
  )

/** The bytes that a `data:` URL holds. */
export const dataIn = (url: string): Uint8Array | undefined => {
  const [head, type = ''] = /^\s*data:([^,]*),/i.exec(url) ?? []
  if (!head) return undefined
  const escaped = fromLatin1(new TextEncoder().encode(url.slice(head.length)))
  const data = escaped.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
  return /;\s*base64\s*$/i.test(type) ? fromBase64(data) : toLatin1(data)
}

/** Whether a file is SVG and not pixels, by its start. */
export const looksLikeSvg = (bytes: Uint8Array): boolean =>
  tagAt(bytes, 0, 2) === GZIP_SIGNATURE || /^(\xEF\xBB\xBF)?\s*</.test(tagAt(bytes, 0, 1000))
