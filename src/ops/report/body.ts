import { callUser, within } from '../../core/errors.js'
import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import { HOLD } from '../../layout/bands/model.js'
import { copied, keep } from '../read/keep.js'
import { cell, type GivenRow } from '../read/table-rows.js'
import { keepRecord, placeIn, type Entry } from './fields.js'
import type { Group, Grouped, Level } from './groups.js'
import { hasTotals, KINDS, label, talliedAll, totalRows, type Tallies } from './lines.js'
import { recordRows } from './record-rows.js'
import type { Setup } from './setup.js'
import { NO_TALLY, type Datum } from './totals.js'

// Turns records into rows one at a time, so that a report can be fed in steps and keeps nothing of the rows that are done.

/** What a page that ends with a row needs to know of it. */
export class Standing {
  constructor(
    /** Of a record's own row. */
    readonly data: readonly Datum[] | undefined,
    /** Of all records up to here. */
    readonly running: Tallies,
    /** Those that the next page repeats. */
    readonly titles: readonly GivenRow[],
  ) {}
}

interface OpenGroup {
  readonly level: Level
  readonly key: Group['key']
  readonly keptValue: () => unknown
  readonly placeOf: () => string
  readonly title: readonly unknown[]
  readonly tallies: Tallies
  /** If a function asks for them. */
  readonly records: Log<() => Entry['record']>
  /** With those of the groups around it: the titles to repeat, and how firmly their rows hold together. */
  readonly titles: readonly GivenRow[]
  readonly hold: number
}

/** A report between two records. */
export interface Body {
  readonly count: number
  readonly running: Tallies
  readonly groups: readonly OpenGroup[]
  /** The last row waits, since the next record decides what it holds on to. */
  readonly last: { readonly row: GivenRow; readonly data?: readonly Datum[] | undefined } | undefined
}

export const NO_RECORDS: Body = { count: 0, running: [], groups: [], last: undefined }

/** The header, and the line of opening balances. */
export const firstRows = ({ fields, given: { labels = {} } }: Setup): GivenRow[] => {
  const placeOf = (column: number): string => `columns[${column}].title`
  const cells = fields.map(({ given: { title, key } }, column) =>
    within(
      () => placeOf(column),
      () => cell(title ? title.value : key),
    ),
  )
  const line = { kind: KINDS.carryOver, scope: 'opening', label: labels.opening, own: [], running: [] } as const
  const opening = labels.opening && hasTotals(fields, 'opening') ? totalRows(fields, line) : []
  return [{ cells, placeOf }, ...opening.map((row) => ({ ...row, hold: HOLD.heading }))]
}

/** Inner groups hold together a little more firmly than those around them. */
const HOLD_PER_LEVEL = 0.01

const NO_TITLES: readonly GivenRow[] = []

/** Makes the rows that follow those of a Body, and the Body after them. */
export class BodyWriter {
  readonly rows: GivenRow[] = []
  readonly #setup: Setup
  #body: Body

  constructor(setup: Setup, body: Body) {
    this.#setup = setup
    this.#body = body
  }

  get body(): Body {
    return this.#body
  }

  /** Lets the last row go, now that it is known which groups go on after it, and makes this one wait. */
  #push(row: GivenRow | undefined, hold: number = HOLD.none, data?: readonly Datum[]): void {
    const { last, running, groups } = this.#body
    const inner = groups.at(-1)
    if (last) {
      const tag = new Standing(last.data, running, inner?.titles ?? NO_TITLES)
      this.rows.push({ ...last.row, hold: Math.max(last.row.hold ?? 0, hold, inner?.hold ?? 0), tag })
    }
    this.#body = { ...this.#body, last: row && { row, data } }
  }

  #titleRow({ level, placeOf }: Pick<OpenGroup, 'level' | 'placeOf'>, content: unknown): GivenRow {
    const cells = within(placeOf, () => [label(content, this.#setup.fields.length)])
    return { cells, kind: level.kinds.title, hold: HOLD.heading, placeOf }
  }

  /** Gives the row of its title, if it has one. */
  #open(level: Level, group: Group, { record, index }: Entry): GivenRow | undefined {
    const [{ groups }, { value }, { labels = {} }] = [this.#body, group, this.#setup.given]
    const [outer, make, placeOf] = [groups.at(-1), level.title, (): string => `The group of row ${index}`]
    const keptValue = keep(value)
    const title = within(placeOf, () =>
      [
        make ? callUser(() => copied(make(value, group.records))) : value === null ? '' : level.show({ value }, record),
      ].flat(),
    )
    const again = level.repeatTitle
      ? [this.#titleRow({ level, placeOf }, [...title, ' ', ...(labels.continued ?? ['(continued)'])])]
      : []
    const hold = level.keepTogether ? HOLD.group + groups.length * HOLD_PER_LEVEL : (outer?.hold ?? HOLD.none)
    const opened = {
      level,
      key: group.key,
      keptValue,
      placeOf,
      title,
      tallies: [],
      records: emptyLog,
      titles: [...(outer?.titles ?? []), ...again],
      hold,
    }
    this.#body = { ...this.#body, groups: [...groups, opened] }
    return make === false ? undefined : this.#titleRow(opened, title)
  }

  /** Ends the groups inside the first `depth`, each with its subtotals. */
  #close(depth: number): void {
    const { fields, given } = this.#setup
    for (const { level, keptValue, placeOf, title, tallies, records } of this.#body.groups.slice(depth).reverse()) {
      const { subtotal: make, kinds } = level
      if (make !== false && hasTotals(fields, 'all')) {
        const text = make
          ? within(placeOf, () =>
              callUser(() =>
                make(
                  keptValue(),
                  toArray(records).map((kept) => kept()),
                ),
              ),
            )
          : [...(given.labels?.subtotal ?? ['Subtotal']), ' ', ...title]
        const line = {
          kind: kinds.subtotal,
          scope: 'all',
          label: text,
          own: tallies,
          running: this.#body.running,
        } as const
        for (const row of totalRows(fields, line)) this.#push(row, HOLD.row)
      }
      this.#body = { ...this.#body, groups: this.#body.groups.slice(0, -1) }
    }
  }

  add(entry: Grouped): void {
    const { fields, levels } = this.#setup
    const { count, groups: open, running: before } = this.#body
    const changed = entry.groups.findIndex(({ key }, depth) => !open[depth] || ![key].includes(open[depth].key))
    const depth = changed < 0 ? levels.length : changed
    this.#close(depth)
    this.#push(undefined)
    const first = this.rows.length
    levels.slice(depth).forEach((level, at) => {
      const group = entry.groups[depth + at]
      this.#push(group && this.#open(level, group, entry))
      this.#push(undefined)
    })
    const data = fields.map((field, column) =>
      within(
        () => placeIn(entry.index, column, field.given),
        () => field.datumOf(entry, count),
      ),
    )
    const running = talliedAll(fields, before, data)
    const shown = fields.map(
      ({ balanceOf }, column) => balanceOf?.(running[column] ?? NO_TALLY) ?? { value: data[column]?.value },
    )
    const rows = recordRows(this.#setup, entry, shown, count)
    for (const row of rows.before) this.#push(row)
    this.#push(rows.own, HOLD.none, data)
    const groups = this.#body.groups.map((group) => ({
      ...group,
      tallies: talliedAll(fields, group.tallies, data),
      records: group.level.subtotal ? append(group.records, [keepRecord(entry.record)]) : group.records,
    }))
    this.#body = { count: count + 1, running, groups, last: this.#body.last }
    for (const row of rows.after) this.#push(row)
    if (levels.slice(depth).some(({ breakBefore }) => breakBefore)) this.#breakBefore(first)
  }

  /** The row at this place among the new ones, or else the one that waits, starts a page. */
  #breakBefore(at: number): void {
    const [row, { last }] = [this.rows[at], this.#body]
    const breaking = (one: GivenRow): GivenRow => ({ ...one, style: { ...one.style, breakBefore: true } })
    if (row) this.rows[at] = breaking(row)
    else if (last) this.#body = { ...this.#body, last: { ...last, row: breaking(last.row) } }
  }

  end(): void {
    this.#close(0)
    this.#push(undefined)
  }
}
