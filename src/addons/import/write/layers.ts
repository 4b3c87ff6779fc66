import { Ref, type Dictionary, type Value } from '../../../core/objects.js'
import type { Source } from '../source.js'

const DEEPEST = 20

/** The catalog's entry for the layers among the objects that were copied, in their default state (ISO 32000-1, 8.11.4). */
export const layerEntries = (
  { objects, catalog }: Source,
  copies: ReadonlyMap<number, Ref>,
  copy: (dictionary: Dictionary) => Dictionary,
): Dictionary => {
  const properties = objects.dictionary(catalog.OCProperties) ?? {}
  const given = objects.dictionary(properties.D) ?? {}
  const isCopied = (value: Value): value is Ref =>
    value instanceof Ref && copies.has(value.id) && !!objects.dictionary(value)
  const copied = (value: Value | undefined): Ref[] => objects.list(value).filter(isCopied)
  const OCGs = copied(properties.OCGs)
  if (OCGs.length === 0) return {}

  const seen = new Set<readonly Value[]>()
  /** A list is a label or the layers below the one before it, and goes if it has no layer left. */
  const orderOf = (items: readonly Value[], depth: number): Value[] => {
    if (depth > DEEPEST || seen.size === seen.add(items).size) return []
    const kept = items.flatMap((item): Value[] => {
      if (isCopied(item) || objects.bytes(item) !== undefined) return [item]
      const below = Array.isArray(objects.get(item)) ? orderOf(objects.list(item), depth + 1) : []
      return below.length > 0 ? [below] : []
    })
    return kept.some((item) => objects.bytes(item) === undefined) ? kept : []
  }
  // The base state is one for the whole file, so each layer gets its own.
  const on = new Set(copied(given.ON).map(({ id }) => id))
  const OFF = objects.name(given.BaseState) === 'OFF' ? OCGs.filter(({ id }) => !on.has(id)) : copied(given.OFF)
  const AS = objects
    .list(given.AS)
    .map((one) => objects.dictionary(one) ?? {})
    .map((use) => ({ ...use, OCGs: copied(use.OCGs) }))
  const RBGroups = objects.list(given.RBGroups).map(copied)
  const lists = { OFF, Order: orderOf(objects.list(given.Order), 0), Locked: copied(given.Locked), RBGroups, AS }
  return copy({
    OCProperties: { OCGs, D: Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)) },
  })
}
