// A test runner's sandbox, a frame and a vm context are each a *realm*, with an Error, a Date and a Uint8Array of its own.
// Under Jest, what Node's modules make and throw comes from another realm than this code, and `instanceof` denies it.

export const hasTag = (value: unknown, tag: string): boolean =>
  Object.prototype.toString.call(value) === `[object ${tag}]`

export const isDate = (value: unknown): value is Date => hasTag(value, 'Date')

export const isBytes = (value: unknown): value is Uint8Array => ArrayBuffer.isView(value) && hasTag(value, 'Uint8Array')

export const isError = (value: unknown): value is Error =>
  // eslint-disable-next-line no-restricted-syntax -- An error that only inherits from Error has no such tag.
  value instanceof Error || hasTag(value, 'Error') || hasTag(value, 'DOMException')

/** Whether it was made as a literal is, and not by a class. */
export const isPlainObject = (value: object): boolean => {
  const prototype = Object.getPrototypeOf(value) as object | null
  return prototype !== null && Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf')
}

const views = new WeakMap<Uint8Array, Uint8Array>()

/** The same memory in an array that libraries will know as one. It is the same each time, since caches go by the array. */
export const inThisRealm = (bytes: Uint8Array): Uint8Array => {
  // eslint-disable-next-line no-restricted-syntax -- This is the question that the libraries ask.
  if ((bytes as unknown) instanceof Uint8Array) return bytes
  const known = views.get(bytes)
  const view = known?.length === bytes.length ? known : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
  views.set(bytes, view)
  return view
}
