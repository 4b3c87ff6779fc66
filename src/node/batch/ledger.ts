import { randomBytes } from 'node:crypto'
import { dirname } from 'node:path'
import { once } from '../../core/cache.js'
import { kindOf, readInput } from '../convert/input.js'
import { openJournal, type Line } from './journal.js'
import { digester, packKit, type Kit } from './kit.js'
import { outputFolder, type OutputFolder } from './output-folder.js'
import type { Plan, Values } from './plan.js'
import { readsOnlyNamedFiles } from './reach.js'
import { tracerFrom, type Trace } from './traces.js'

/** A file that is in doubt is made, but is left as it is if that gives the same bytes. */
export type Standing = 'done' | 'inDoubt' | 'due'

export interface Target {
  readonly name: string
  readonly values: Values
  readonly standing: Standing
}

/** The files of an output folder, and what each was made from. */
export interface Ledger {
  readonly standingOf: (name: string, values: Values) => Standing
  /** Gives whether the file had to be written. A worker of the first release sends no traces. */
  readonly keep: (target: Target, pdf: Uint8Array, traces: readonly Trace[] | undefined) => boolean
  /** Notes what a record read before it failed. */
  readonly keepTraces: (traces: readonly Trace[]) => void
  readonly has: (name: string) => boolean
  readonly holds: OutputFolder['holds']
  /** The names that earlier runs have written. */
  readonly earlier: () => Iterable<string>
  readonly close: () => void
}

export const openLedger = (root: string, plan: Plan, kit: Kit): Ledger => {
  const [journal, folder, run] = [openJournal(root), outputFolder(root), randomBytes(6).toString('base64url')]
  const kind = plan.settings.from ?? kindOf(readInput(plan.template))
  // An included file counts only for the records that read it.
  const [ofAll, ofNamed] = [digester(kit), digester(packKit(plan, []))]
  const trace = tracerFrom(dirname(plan.template))
  const hasChanged = ([of, name, digest]: Trace): boolean => trace(of, name)[2] !== digest
  const isSelfContained = once(() => readsOnlyNamedFiles(plan, kind))
  // A module may keep what it has read for one record, and use it for others.
  const changedRuns = once(
    () => new Set(journal.notes.filter(({ traces }) => traces.some(hasChanged)).map((note) => note.run)),
  )

  const judge = ({ digest, note }: Line, values: Values): Standing => {
    if (!note) return digest !== ofAll(values) ? 'due' : isSelfContained() ? 'done' : 'inDoubt'
    if (note.digest !== ofNamed(values) && note.digest !== ofAll(values)) return 'due'
    const changed = note.traces.filter(hasChanged)
    if (changed.length > 0) return changed.every(([of]) => of === 'installed') ? 'inDoubt' : 'due'
    return kind === 'module' && (digest !== ofAll(values) || changedRuns().has(note.run)) ? 'inDoubt' : 'done'
  }

  return {
    standingOf: (name, values) => {
      const line = journal.lines.get(name)
      return line && line.size === folder.sizeOf(name) ? judge(line, values) : 'due'
    },
    keep: ({ name, values, standing }, pdf, traces) => {
      const isNew = standing !== 'inDoubt' || !folder.holds(name, pdf)
      if (isNew) {
        // If the batch ends between the file and its line, the old line must not pass for that of the new file.
        if (journal.lines.get(name)?.size === pdf.length) journal.add(name, { digest: '-', size: 0, note: undefined })
        folder.write(name, pdf)
      }
      // A worker has nothing but the kit to read.
      const note = { run, digest: (traces ? ofNamed : ofAll)(values), traces: traces ?? [] }
      journal.add(name, { digest: ofAll(values), size: pdf.length, note })
      return isNew
    },
    keepTraces: (traces) => {
      if (kind === 'module' && traces.length > 0) journal.addNote({ run, digest: '', traces })
    },
    has: (name) => folder.sizeOf(name) !== undefined,
    holds: folder.holds,
    earlier: () => journal.lines.keys(),
    close: journal.close,
  }
}
