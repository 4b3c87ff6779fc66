import { fail, show } from '../../core/errors.js'
import { textString, type Dictionary, type Ref } from '../../core/objects.js'
import type { Writer } from '../../core/writer.js'
import { refuse, type Reader } from '../../kit.js'

// The fields of a file (ISO 32000-1, 12.7.3). A full stop in a name is a step down a tree, and a viewer takes two
// fields of one name for one. Only the fold sees all pages, their furniture and appended parts, so names are checked here.

/** PDFium does not look deeper than 32. */
const MOST_STEPS = 30

export const fieldName: Reader<string> = (value, name) =>
  typeof value === 'string' && !value.split('.').includes('') && value.split('.').length <= MOST_STEPS
    ? value
    : refuse(value, name, `a name such as 'email', or up to ${MOST_STEPS} joined by full stops, as in 'billing.city'`)

/** What has a name. It is a field, or only holds fields. */
interface Node {
  readonly ref: Ref
  readonly page: number
  /** The name of the field that brought it about. */
  readonly first: string
  /** Undefined for a field that is its own widget. */
  readonly kids: Ref[] | undefined
}

const RENAME =
  'Give each field a name of its own. An Op or a document that is used twice, a header and a repeated table row each repeat their fields.'

export const failTwice = (what: string, first: number, second: number): never =>
  fail(
    'argument',
    `${what}, ${first === second ? `both on page ${first}` : `on pages ${first} and ${second}`}.`,
    RENAME,
  )

export class FieldTree {
  readonly #file: Writer
  readonly #nodes = new Map<string, Node>()
  readonly #roots: Ref[] = []

  constructor(file: Writer) {
    this.#file = file
    file.atEnd(() => ({ AcroForm: { Fields: this.#roots } }))
  }

  has(name: string): boolean {
    return this.#nodes.has(name)
  }

  /** Gives the entries that tie the field into the tree. */
  add(name: string, ref: Ref, page: number): Dictionary {
    return this.#add(name, { ref, page, first: name, kids: undefined })
  }

  #add(name: string, node: Node): Dictionary {
    const taken = this.#nodes.get(name)
    if (taken?.first === name && node.first === name)
      failTwice(`Two fields are named ${show(name)}`, taken.page, node.page)
    if (taken)
      fail(
        'argument',
        `The field ${show(node.first)} on page ${node.page} cannot stand beside ${show(taken.first)} on page ${taken.page}.`,
        `A full stop makes ${show(name)} a group of fields, so rename the field that has just this name.`,
      )
    this.#nodes.set(name, node)
    const stop = name.lastIndexOf('.')
    const parent = stop < 0 ? undefined : this.#group(name.slice(0, stop), node)
    ;(parent?.kids ?? this.#roots).push(node.ref)
    return { T: textString(name.slice(stop + 1)), Parent: parent?.ref }
  }

  #group(name: string, { page, first }: Node): Node {
    const known = this.#nodes.get(name)
    if (known?.kids) return known
    const group = { ref: this.#file.reserve(), page, first, kids: [] }
    const entries = this.#add(name, group)
    this.#file.atEnd(() => {
      this.#file.object({ ...entries, Kids: group.kids }, group.ref)
      return {}
    })
    return group
  }
}

export const treeOf = (file: Writer): FieldTree => file.once(FieldTree, () => new FieldTree(file))
