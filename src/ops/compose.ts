import { isDoc, stateOf, toDoc, type Doc, type Op } from '../core/doc.js'
import { callUser, fail } from '../core/errors.js'
import { record, REPLAY } from '../core/late.js'
import { UNITS, type Unit } from '../core/length.js'
import { failedDoc, operation, toStep } from '../core/operation.js'
import { Reads } from '../core/reads.js'
import { copyOf, type State, type Step } from '../core/state.js'
import { unit as readUnit } from './read/lengths.js'
import { callback, isArray, noMore, refuse } from './read/reader.js'
import { restyle, textStyle, type TextStyle } from './read/style.js'

/** An Op, a falsy value that stands for none, or an array of these at any depth. */
export type Ops = Op | false | null | undefined | 0 | '' | readonly Ops[]

const WANTED = 'an Op such as paragraph(text), a falsy value, or an array of these'

/** The Ops in order. A loop and not recursion, so that arrays can nest at any depth. */
const flatten = (ops: unknown, name: string): Op[] => {
  const flat: Op[] = []
  const stack: { readonly items: readonly unknown[]; at: number }[] = [{ items: [ops], at: 0 }]
  const open = new Set<unknown>()
  for (let top = stack[0]; top; top = stack.at(-1)) {
    if (top.at === top.items.length) {
      open.delete(stack.pop()?.items)
      continue
    }
    const item = top.items[top.at++]
    if (isArray(item)) {
      if (open.has(item)) fail('argument', 'An array of operations contains itself.', 'Take it out of itself.')
      open.add(item)
      stack.push({ items: item, at: 0 })
      // What a function returns is checked when it is applied.
    } else if (item) flat.push(callback(item, name, WANTED) as Op)
  }
  return flat
}

const PARTS = Symbol('parts')

type Sequence = Op & { readonly [PARTS]?: readonly Op[] }

/** A function of the user's own goes on record whole, so that its branches are decided again. */
const apply = (op: Op, doc: Doc): Doc => {
  const before = stateOf(doc)
  const run = (given: Doc): Doc => {
    const next = callUser(() => op(given))
    // Fails, with `doc` still the last good one, if that is no Doc.
    stateOf(next)
    return next
  }
  if (before.depth > 0) return run(doc)
  const watched = copyOf(before)
  const reads = (watched.reads = new Reads(before.reads))
  const given = toDoc(watched)
  try {
    const next = run(given)
    const after = stateOf(next)
    return next === given
      ? doc
      : REPLAY.of(after.parts) && !after.error
        ? toDoc(record(before, op, after, reads))
        : next
  } finally {
    reads.close()
  }
}

/** Sequences within sequences are walked here and not called, so a fold of any length keeps the stack flat. */
const applyAll = (ops: readonly Op[], start: Doc): Doc => {
  const stack = [ops.values()]
  let doc = start
  try {
    for (let top = stack[0]; top && !stateOf(doc).error; top = stack.at(-1)) {
      const op: Sequence | undefined = top.next().value
      const parts = op?.[PARTS]
      if (!op) stack.pop()
      else if (parts) stack.push(parts.values())
      else doc = apply(op, doc)
    }
    return doc
  } catch (thrown) {
    return failedDoc(doc, 'seq', thrown)
  }
}

const sequence = (parts: readonly Op[]): Sequence =>
  Object.assign((doc: Doc) => applyAll(parts, doc), { [PARTS]: parts })

/** Whatever `seq` accepts, as a step inside another operation. */
export const stepOf = (ops: unknown, name = 'The operation'): Step => {
  const parts = flatten(ops, name)
  const [only] = parts
  return toStep(only && parts.length === 1 ? only : sequence(parts))
}

/**
 * Applies operations one after another. It takes any number, skips falsy values and looks into arrays.
 *
 * @example
 * seq(heading('Order'), items.map((item) => paragraph(item)), note && paragraph(note))
 */
export const seq = (...ops: readonly Ops[]): Op => {
  try {
    return sequence(flatten(ops, 'An operation'))
  } catch (thrown) {
    return operation('seq', () => {
      throw thrown
    })
  }
}

export const scoped = (step: Step, state: State, change: Partial<State>): State => {
  const after = copyOf(step(Object.assign(copyOf(state), change)))
  after.style = state.style
  after.unit = state.unit
  after.tag = state.tag
  return after
}

/**
 * Applies an operation in a style. That style, and any that the operation sets, ends with it.
 *
 * @example
 * withStyle({ size: 9, color: 'gray' }, paragraph('Payable within 30 days.'))
 */
export const withStyle = (style: TextStyle, ...ops: readonly Ops[]): Op =>
  operation('withStyle', () => {
    const [patch, step] = [textStyle(style), stepOf(ops)]
    return (state) => scoped(step, state, { style: restyle(state, patch) })
  })

/**
 * Applies an operation whose bare numbers are in `unit`, so that it works in a document of any unit.
 *
 * @example
 * withUnit('in', rect({ x: 1, y: 1, width: 3.5, height: 2 }))
 */
export const withUnit = (unit: Unit, ...ops: readonly Ops[]): Op =>
  operation('withUnit', () => {
    const [points, step] = [UNITS[readUnit(unit, 'The unit')], stepOf(ops)]
    return (state) => scoped(step, state, { unit: points })
  })

/**
 * Chooses what to do from the document as it is at that point.
 *
 * @example
 * withDoc((doc) => pageCount(doc) % 2 === 1 && addPage())
 */
export const withDoc: (choose: (doc: Doc) => Ops) => Op = (choose, ...more: unknown[]) =>
  operation('withDoc', () => {
    noMore(more, 'Give one function, which can return an array of Ops.')
    const chooser = callback(choose, 'The argument', 'a function from a Doc to an Op')
    return (state) => {
      const chosen = callUser(() => chooser(toDoc(state)))
      if (isDoc(chosen)) refuse(chosen, 'The result of the function', 'an Op, and leave applying it to withDoc')
      return stepOf(chosen, 'The result of the function')(state)
    }
  })
