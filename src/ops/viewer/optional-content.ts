import { failWith, locate, show } from '../../core/errors.js'
import { textString, type Dictionary, type Ref, type Value } from '../../core/objects.js'
import type { Writer } from '../../core/writer.js'

// The layers of a file, which PDF calls optional content groups (ISO 32000-1, 8.11).

export interface LayerOptions {
  /** What the viewer lists it as. All content with one name is one layer. */
  readonly name: string
  /** Whether it is switched on when the file is opened, as it is by default. */
  readonly visible?: boolean
  /** Keeps it off the screen, or off the paper. */
  readonly only?: 'print' | 'screen'
  /** Keeps the reader from switching it. */
  readonly locked?: boolean
}

export const SETTINGS = ['visible', 'only', 'locked'] as const

interface Group {
  readonly ref: Ref
  /** All that its uses have said of it. */
  options: LayerOptions
  /** The names of the layers that it is used in; undefined stands for none. */
  readonly parents: Set<string | undefined>
}

type Groups = Map<string, Group>

/** Table 102. Both kinds start switched on, since pdf.js does not let a usage show what is off. */
const USAGES = {
  print: { View: { ViewState: 'OFF' }, Print: { PrintState: 'ON' } },
  screen: { Print: { PrintState: 'OFF' } },
}

/** The viewer's list. A layer stands under another if all its uses are in that one, which rules out a cycle. */
const orderOf = (groups: readonly Group[]): Value[] => {
  const children = new Map<string | undefined, Group[]>()
  for (const group of groups) {
    const [parent] = group.parents.size === 1 ? group.parents : []
    if (!children.get(parent)?.push(group)) children.set(parent, [group])
  }
  const under = (parent: string | undefined): Value[] =>
    (children.get(parent) ?? []).flatMap(({ ref, options: { name } }) =>
      children.has(name) ? [ref, under(name)] : [ref],
    )
  return under(undefined)
}

const unlessEmpty = (list: readonly Value[]): Value | undefined => (list.length > 0 ? list : undefined)

/** PDF/A and PDF/UA want a configuration to have a name and to list every group, and allow it no `AS`. */
const writeGroups = (file: Writer, groups: readonly Group[]): Dictionary => {
  for (const { ref, options } of groups)
    file.object({ Type: 'OCG', Name: textString(options.name), Usage: options.only && USAGES[options.only] }, ref)
  const those = (holds: (options: LayerOptions) => boolean): Ref[] =>
    groups.filter(({ options }) => holds(options)).map(({ ref }) => ref)
  const uses = { View: those(({ only }) => only === 'print'), Print: those(({ only }) => only !== undefined) }
  const AS = Object.entries(uses).flatMap(([Event, OCGs]) =>
    OCGs.length > 0 ? { Event, Category: [Event], OCGs } : [],
  )
  const D = {
    Name: textString('Default'),
    Order: orderOf(groups),
    OFF: unlessEmpty(those(({ visible, only }) => visible === false && only !== 'print')),
    Locked: unlessEmpty(those(({ locked }) => locked === true)),
    AS: unlessEmpty(AS),
  }
  return { OCProperties: { OCGs: groups.map(({ ref }) => ref), D } }
}

const groupsOf = (file: Writer): Groups =>
  file.once('layers', () => {
    const groups: Groups = new Map()
    file.needs('1.5', 'A layer')
    file.atEnd(() => writeGroups(file, [...groups.values()]))
    return groups
  })

const joined = (known: LayerOptions, given: LayerOptions): LayerOptions => {
  const conflict = (what: string, hint: string): never =>
    failWith(locate({ kind: 'argument', what: `The layer ${show(known.name)} has ${what}.`, hint }, 'withLayer'))
  for (const key of SETTINGS)
    if (key in known && key in given && known[key] !== given[key])
      conflict(
        `${key}: ${show(known[key])} in one place and ${show(given[key])} in another`,
        'Give it one value, or give the layers two names.',
      )
  const both = { ...known, ...given }
  if (both.visible && both.only === 'print') conflict('visible: true and only: "print"', 'Leave one of them out.')
  return both
}

/** Notes a use of a layer, directly inside `parent`. The groups are written at the end, when all uses are known. */
export const useLayer = (file: Writer, layer: LayerOptions, parent: LayerOptions | undefined): Ref => {
  const groups = groupsOf(file)
  const group = groups.get(layer.name) ?? { ref: file.reserve(), options: layer, parents: new Set() }
  groups.set(layer.name, group)
  group.options = joined(group.options, layer)
  if (parent?.name !== layer.name) group.parents.add(parent?.name)
  if (layer.locked) file.needs('1.6', 'A locked layer')
  return group.ref
}

/** What shows only while all these layers do, each of which is inside the one before it (8.11.2.2). */
export const useLayers = (file: Writer, layers: readonly LayerOptions[]): Ref => {
  const OCGs = [...new Set(layers.map((layer, at) => useLayer(file, layer, layers[at - 1])))]
  const [only] = OCGs
  if (only && OCGs.length === 1) return only
  return file.once(`layers ${OCGs.map(({ id }) => id).join()}`, () => file.object({ Type: 'OCMD', OCGs, P: 'AllOn' }))
}
