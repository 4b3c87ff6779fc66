// Jest's jsdom environment hides some globals that every browser and Node have, and that foldpdf and its libraries use.
// The builds that Jest takes there run this file first. It does nothing anywhere else, and bundlers leave it out.
import { hasTag, isPlainObject } from '../core/realms.js'

const HIDDEN = { TextDecoder: 'node:util', TextEncoder: 'node:util', ReadableStream: 'node:stream/web' }

const scope = globalThis as {
  window?: object
  crypto?: object
  process?: { getBuiltinModule?: (id: string) => Record<string, unknown> }
}

/** Node's Web Crypto refuses an ArrayBuffer of another realm, also as a parameter of an algorithm, but takes a view of it. */
const forNode = (value: unknown): unknown => {
  if (hasTag(value, 'ArrayBuffer')) return new Uint8Array(value as ArrayBuffer)
  if (typeof value !== 'object' || value === null || !isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, forNode(one)]))
}

/** And pkijs refuses one of Node's realm. */
const forSandbox = (value: unknown): unknown =>
  hasTag(value, 'ArrayBuffer') ? new Uint8Array(value as ArrayBuffer).slice().buffer : value

const acrossRealms = (subtle: object): object =>
  new Proxy(subtle, {
    get: (_, key): unknown => {
      const member: unknown = Reflect.get(subtle, key)
      if (typeof member !== 'function') return member
      return async (...given: unknown[]) => forSandbox(await Reflect.apply(member, subtle, given.map(forNode)))
    },
  })

/** The jsdom of Jest 29 lacks it. */
const timeout = (milliseconds: number): AbortSignal => {
  const controller = new AbortController()
  setTimeout(() => controller.abort(), milliseconds)
  return controller.signal
}

const supply = (holder: object | undefined, name: string, make: () => unknown): void => {
  if (holder && !(name in holder)) Reflect.set(holder, name, make())
}

const builtIn = scope.window && scope.process?.getBuiltinModule
if (builtIn) {
  for (const [name, id] of Object.entries(HIDDEN)) supply(scope, name, () => builtIn(id)[name])
  supply(scope.crypto, 'subtle', () => acrossRealms(builtIn('node:crypto').subtle as object))
  supply(AbortSignal, 'timeout', () => timeout)
}
