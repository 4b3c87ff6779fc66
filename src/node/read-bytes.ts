import { constants, open } from 'node:fs/promises'
import { URL } from 'node:url'
import { concat } from '../core/bytes.js'
import { describeThrown, explained, fail, show } from '../core/errors.js'
import { hasTag, isError } from '../core/realms.js'
import { integerIn, refuse } from '../ops/read/reader.js'

/** A path, or a URL object. Its shape is written out so that these types need neither Node's nor a browser's. */
export type PathOrUrl = string | { readonly href: string; readonly protocol: string }

export interface ReadLimits {
  /** The most bytes to read: 100,000,000 by default. */
  readonly maxBytes?: number
  /** The most milliseconds that reading may take in all: 30,000 by default. */
  readonly timeout?: number
}

/** What a timer can hold. */
const LONGEST_WAIT = 2 ** 31 - 1
/** Fetch Standard, "HTTP-redirect fetch". */
const MAX_REDIRECTS = 20
const REDIRECTS = [301, 302, 303, 307, 308]

export const LIMITS = { maxBytes: integerIn(1), timeout: integerIn(1, LONGEST_WAIT) }

interface Reading {
  readonly name: string
  readonly maxBytes: number
  readonly signal: AbortSignal
}

/** Without its password and query, which may hold secrets. */
const nameOf = ({ protocol, host, pathname }: URL): string => `${protocol}//${host}${pathname}`

const checkLength = ({ name, maxBytes }: Reading, length: number): void => {
  if (length > maxBytes)
    fail('limit', `${name} has more than ${maxBytes} bytes.`, 'Raise maxBytes if that is expected.')
}

/** The stated length may be missing or false, so what arrives is counted too. */
const collect = async (
  reading: Reading,
  parts: AsyncIterable<Uint8Array> | readonly Uint8Array[],
): Promise<Uint8Array> => {
  const all: Uint8Array[] = []
  let length = 0
  for await (const part of parts) {
    checkLength(reading, (length += part.length))
    all.push(part)
  }
  return concat(all)
}

const fromFile = async (reading: Reading, path: string | URL): Promise<Uint8Array> => {
  // To open a pipe in the usual way would wait for its writer.
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK)
  try {
    const status = await file.stat()
    if (!status.isFile()) fail('io', `${reading.name} is no ordinary file.`, 'Give the path of a file.')
    checkLength(reading, status.size)
    return await collect(reading, file.createReadStream({ signal: reading.signal, autoClose: false }))
  } finally {
    await file.close()
  }
}

/** A server cannot send the request on to a host or port that the caller has not named, except to its own HTTPS. */
const mayFollow = (from: URL, to: URL): boolean =>
  to.host === from.host && (to.protocol === from.protocol || to.protocol === 'https:')

/** A header comes with a character for each byte. Like `fetch`, this takes the bytes of a location for UTF-8. */
const targetOf = ({ name }: Reading, location: string, from: URL): URL => {
  const text = Buffer.from(location, 'latin1').toString()
  const refused = (what: string): never => fail('io', `${name} redirects to ${what}.`, 'Check the URL.')
  const next = URL.canParse(text, from.href) ? new URL(text, from) : refused('something that is no URL')
  if (!/^https?:$/.test(next.protocol)) refused(`a ${next.protocol} URL`)
  // The message of `fetch` would quote them.
  if (next.username || next.password) refused('a URL with a user name or password')
  return next
}

const fromServer = async (reading: Reading, url: URL, redirects = 0): Promise<Uint8Array> => {
  const { ok, status, headers, body } = await fetch(url, { signal: reading.signal, redirect: 'manual' })
  const location = REDIRECTS.includes(status) ? headers.get('location') : null
  if (location !== null) {
    const next = targetOf(reading, location, url)
    if (!mayFollow(url, next))
      fail('io', `${reading.name} redirects to another server, ${nameOf(next)}.`, 'Pass that URL if you trust it.')
    if (redirects === MAX_REDIRECTS)
      fail('io', `${reading.name} redirects more than ${MAX_REDIRECTS} times.`, 'Check the URL.')
    return fromServer(reading, next, redirects + 1)
  }
  if (!ok) fail('io', `${reading.name} answers with status ${status}.`, 'Check the URL.')
  checkLength(reading, Number(headers.get('content-length')))
  return collect(reading, body ?? [])
}

const isUrl = (value: unknown): value is URL => hasTag(value, 'URL')

const checked = (source: unknown): string | URL => {
  if (typeof source === 'string') return source
  if (!isUrl(source)) return refuse(source, 'The source', 'a path as a string, or a URL object')
  if (!['http:', 'https:', 'file:'].includes(source.protocol))
    refuse(source.protocol, "The URL's protocol", 'an http:, https: or file: URL')
  if (source.username || source.password)
    fail('argument', 'The URL cannot have a user name or password.', 'Fetch it yourself, and pass on the bytes.')
  return new URL(source.href)
}

/** The contents of a file, or what a server answers. Only a URL object reaches the network. */
export const readBytes = async (
  source: PathOrUrl,
  { maxBytes = 100_000_000, timeout = 30_000 }: ReadLimits,
): Promise<Uint8Array> => {
  const place = checked(source)
  const isPath = typeof place === 'string'
  const [name, finished, late] = [
    isPath ? show(place) : nameOf(place),
    new AbortController(),
    AbortSignal.timeout(timeout),
  ]
  late.addEventListener('abort', () => finished.abort())
  const reading = { name, maxBytes, signal: finished.signal }
  try {
    return await (isPath || place.protocol === 'file:' ? fromFile(reading, place) : fromServer(reading, place))
  } catch (cause) {
    throw explained(cause, () => {
      if (late.aborted)
        return {
          kind: 'limit',
          what: `${name} took more than ${timeout} ms to read.`,
          hint: 'Raise timeout if that is expected.',
        }
      const reason = describeThrown(isError(cause) ? (cause.cause ?? cause) : cause)
      const hint =
        isPath && /^\w+:\/\//.test(place)
          ? 'A string is always a path: pass new URL(…) for a URL.'
          : `Check the ${isPath ? 'path' : 'URL'}.`
      return { kind: 'io', what: `${name} cannot be read (${reason}).`, hint, cause }
    })
  } finally {
    // This closes the connection of any answer that was not read to its end.
    if (!isPath && place.protocol !== 'file:') finished.abort()
  }
}
