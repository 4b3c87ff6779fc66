import { cachedWeakly } from '../../../core/cache.js'
import { isDictionary, type Dictionary, type Value } from '../../../core/objects.js'
import type { Objects, Stream } from '../read/objects.js'
import { streamsOf } from '../read/pages.js'
import { contentOf } from './content.js'

// Many files have one resource dictionary for all their pages and forms. Each copy gets only what its content names.

/** ISO 32000-1, table 33. */
const KINDS = ['ExtGState', 'ColorSpace', 'Pattern', 'Shading', 'XObject', 'Font', 'Properties']

/** They apply without being named (8.6.5.6). */
const DEFAULT_SPACES = ['DefaultGray', 'DefaultRGB', 'DefaultCMYK']

/** The streams that a form, a tiling pattern or a Type 3 font draws with. Nothing else has any. */
export const ownStreams = (objects: Objects, value: Value | undefined): Stream[] | undefined => {
  const [stream, { Subtype, PatternType, CharProcs } = {}] = [objects.stream(value), objects.dictionary(value)]
  if (stream)
    return Subtype !== 'Image' && (Subtype === 'Form' || PatternType || stream.value.BBox) ? [stream] : undefined
  const glyphs = objects.dictionary(CharProcs)
  return (
    glyphs &&
    streamsOf(
      objects,
      Object.values(glyphs).map((one) => one ?? null),
    )
  )
}

/** A resource dictionary with each of its kinds at hand. */
export const resourcesIn = (objects: Objects, resources: Value | undefined): Dictionary => {
  const given = objects.dictionary(resources) ?? {}
  const all: Record<string, Dictionary | undefined> = {}
  for (const kind of KINDS) all[kind] = objects.dictionary(given[kind])
  return all
}

const MOST_IN_SHORT = 50

const sizeOf = cachedWeakly((named: Dictionary) => Object.keys(named).length)

/** Whether each page can afford to list all of them. */
export const isShort = (resources: Dictionary): boolean =>
  Object.values(resources).every((named) => !isDictionary(named) || sizeOf(named) <= MOST_IN_SHORT)

/** As much of `resources` as these streams use. `owner` is the object that they belong to. */
export const usedResources = (
  objects: Objects,
  resources: Value | undefined,
  owner: object,
  streams: readonly Stream[],
): Dictionary => {
  const all = resourcesIn(objects, resources)
  const kinds = KINDS.map((kind) => [kind, objects.dictionary(all[kind]) ?? {}] as const)
  const names = new Set(DEFAULT_SPACES)
  const contents = new Map([[owner, streams]])
  const used = new Map<string, [string, Value][]>()
  const use = (name: string): void => {
    for (const [kind, named] of kinds) {
      const value = Object.hasOwn(named, name) ? named[name] : undefined
      if (value === undefined) continue
      if (!used.get(kind)?.push([name, value])) used.set(kind, [[name, value]])
      // A form without resources has those of its page (7.8.3), also as a soft mask.
      const drawn = objects.dictionary(objects.dictionary(value)?.SMask)?.G ?? value
      const inner = objects.dictionary(drawn)
      const borrowed = inner && !objects.dictionary(inner.Resources) && ownStreams(objects, drawn)
      if (borrowed) contents.set(inner, borrowed)
    }
  }
  names.forEach(use)
  for (const [key, own] of contents) {
    const named = contentOf(objects, key, own).names
    if (!named) return all
    for (const name of named) if (names.size < names.add(name).size) use(name)
  }
  return Object.fromEntries(Array.from(used, ([kind, entries]) => [kind, Object.fromEntries(entries)]))
}
