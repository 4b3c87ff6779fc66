// foldpdf as a careless caller uses it: one who overwrites each argument after the call, and all that comes back.
import assert from 'node:assert/strict'

const isObject = (value) => typeof value === 'object' && value !== null
const isPlain = (value) => Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
const isBytes = (value) => ArrayBuffer.isView(value)

/** Every object that can be reached through enumerable keys, each with the way there. */
function partsOf(value, path = '', found = new Map()) {
  if (!isObject(value) || found.has(value)) return found
  found.set(value, path)
  if (!isBytes(value)) for (const [key, part] of Object.entries(value)) partsOf(part, `${path}.${key}`, found)
  return found
}

/** What is frozen is safe already, and may be known by its identity, as a Doc is. */
function copyOf(value, other = (same) => same) {
  if (!isObject(value) || Object.isFrozen(value)) return other(value)
  if (isBytes(value)) return Uint8Array.from(value)
  if (value instanceof Date) return new Date(value)
  if (Array.isArray(value)) return value.map((part) => copyOf(part, other))
  return isPlain(value)
    ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part, other)]))
    : value
}

function overwrite(value, spares = () => false) {
  if (!isObject(value) || Object.isFrozen(value) || spares(value)) return
  if (isBytes(value)) value.fill(0)
  else if (value instanceof Date) value.setTime(0)
  else if (isPlain(value))
    for (const [key, part] of Object.entries(value)) {
      Reflect.set(value, key, NaN)
      overwrite(part, spares)
    }
}

/** These are new copies, which the caller may change: errors, and the results whose types have no `readonly`. */
const GIVEN_AWAY =
  /\.left($|\.cause)|^failure\.value$|^(inline[A-Z]|read(Csv|Json|JsonLines|Xlsx?|Mdb)\.right|sheetRecords\.right|toRows|arbitraries)/

/** Which argument is a source, which a stream takes from as it is read. */
const SOURCE = { renderStream: 1, streamCsv: 0, streamJsonLines: 0, streamXlsx: 0 }

/**
 * The same entries, which check each call: no argument is changed or frozen, and the result is frozen. Whether anything
 * stayed shared shows in the documents that they make. `called` gets the name of each export that is used.
 */
export function carelessly(entries, called = new Set()) {
  const [ours, lent] = [new WeakSet(), new WeakSet()]

  /** A function of the caller's overwrites what it was given, and later what it returned. */
  const callback = (call, name) => {
    let last
    return (...args) => {
      const result = lend(call(...args))
      // What a function writes to a record is meant to show in the columns after it.
      overwrite(args, (part) => lent.has(part) || (name === 'startReport' && !Array.isArray(part) && isPlain(part)))
      overwrite(last)
      return (last = result)
    }
  }
  const lend = (value, name) => {
    const copy = copyOf(value, (part) => (typeof part === 'function' && !ours.has(part) ? callback(part, name) : part))
    for (const part of partsOf(copy).keys()) lent.add(part)
    return copy
  }

  const receive = (name, result) => {
    if (result instanceof Promise) return result.then((value) => receive(name, value))
    if (typeof result === 'function' && /^(measure|wouldBreak|wrapLines|split|findText|inline)/.test(name))
      return watch(name, result)
    if (typeof result === 'function') ours.add(result)
    if (result instanceof ReadableStream || result?.[Symbol.asyncIterator]) return result
    for (const part of partsOf(result).keys())
      for (const op of isBytes(part) ? [] : Object.values(part)) if (typeof op === 'function') ours.add(op)
    const open = [...partsOf(result)].filter(([part]) => !isBytes(part) && !Object.isFrozen(part))
    const paths = open.map(([, path]) => name + path).filter((path) => !GIVEN_AWAY.test(path))
    assert.ok(paths.length === 0, `These are not frozen: ${paths.join(', ')}`)
    if (open.length === 0) return result
    const copy = copyOf(result?._tag ? { ...result } : result)
    overwrite(result?._tag ? Object.values(result) : result)
    return copy
  }

  const watch = (name, call) => {
    const watched = (...args) => {
      called.add(name)
      const given = lend(args, name)
      const [before, open] = [copyOf(given), [...partsOf(given).keys()].filter((part) => !Object.isFrozen(part))]
      const result = call(...given)
      assert.deepEqual(given, before, `${name} has changed an argument.`)
      assert.ok(!open.some(Object.isFrozen), `${name} has frozen an argument.`)
      overwrite(given.filter((part, at) => at !== SOURCE[name] || isBytes(part)))
      return receive(name, result)
    }
    ours.add(watched)
    return watched
  }

  const watchAll = (entry) =>
    Object.fromEntries(
      Object.entries(entry).map(([name, value]) => {
        // This one is fp-ts's, and only applies its arguments.
        if (typeof value !== 'function' || name === 'pipe') return [name, value]
        return [name, watch(name, value)]
      }),
    )
  return Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, watchAll(entry)]))
}
