import { isIP } from 'node:net'
import { attempt, fail } from '../../core/errors.js'

export interface QueueUrl {
  /** As ioredis needs it, which knows `rediss` only in lower case. */
  readonly url: string
  readonly tls: { readonly servername?: string } | undefined
  /** What may be shown: it leads to the same queue, but has no user or password. */
  readonly address: string
  readonly hasLogin: boolean
}

/** ioredis takes its options from the query too. These say where the queue is, and others may be secret. */
const PLACE = ['db', 'port', 'family', 'path', 'tls']

/** No message quotes the text, since it may hold a password. */
export const readQueueUrl = (text: string): QueueUrl => {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (!url || !/^rediss?:$/.test(url.protocol) || url.host === '')
    fail('argument', '--queue needs the URL of a Redis server.', 'Give redis://HOST:PORT or rediss://HOST:PORT.')
  const { protocol, username, password, host, hostname, pathname, searchParams } = url
  if (attempt('', () => decodeURIComponent(`${username}:${password}`))._tag === 'Left')
    fail('argument', 'The user or password of --queue has a % that starts no escape.', 'Write it as %25.')
  if (!/^(\/(\d+\/?)?)?$/.test(pathname) || !/^\d+$/.test(searchParams.get('db') ?? '0'))
    fail('argument', 'The database in the URL of --queue is no number.', 'Write it as in redis://HOST:PORT/3.')
  const isSecure = protocol === 'rediss:'
  // It would win over the options that are given beside the URL.
  if (isSecure && searchParams.has('tls')) searchParams.delete('tls')
  const query = String(new URLSearchParams([...searchParams].filter(([name]) => PLACE.includes(name))))
  // Node names the host to the server only if it is told to, and servers that share an address need that.
  const isName = !hostname.startsWith('[') && isIP(hostname) === 0
  return {
    url: url.href,
    tls: isSecure ? { ...(isName && { servername: hostname }) } : undefined,
    address: `${protocol}//${host}${pathname.replace(/\/$/, '')}${query && `?${query}`}`,
    hasLogin: username !== '' || password !== '' || searchParams.has('password'),
  }
}
