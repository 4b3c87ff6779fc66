import { append, emptyLog, toArray, type Log } from '../../core/log.js'
import { HOLD } from '../bands/model.js'
import type { SourceRow } from '../table/source.js'
import type { Grouped } from './groups.js'
import { hasTotals, talliedAll, totalRows, type Tallies } from './lines.js'
import type { Entry, Group, GroupRows, Level, Report } from './model.js'
import { NO_TALLY, type Datum } from './totals.js'

// Turns records into rows one at a time, so that a report can be fed in steps and keeps nothing of the rows that are done.

/** What a page that ends with a row needs to know of it. */
export class Standing<Row extends SourceRow> {
  constructor(
    /** Of a record's own row. */
    readonly data: readonly Datum[] | undefined,
    /** Of all records up to here. */
    readonly running: Tallies,
    /** Those that the next page repeats. */
    readonly titles: readonly Row[],
  ) {}
}

interface OpenGroup<Row extends SourceRow> {
  readonly level: Level<Row>
  readonly key: Group['key']
  readonly subtotal: GroupRows<Row>['subtotal']
  readonly tallies: Tallies
  /** If a function asks for them. */
  readonly records: Log<() => Entry['record']>
  /** With those of the groups around it: the titles to repeat, and how firmly their rows hold together. */
  readonly titles: readonly Row[]
  readonly hold: number
}

/** A report between two records. */
export interface Body<Row extends SourceRow> {
  readonly count: number
  readonly running: Tallies
  readonly groups: readonly OpenGroup<Row>[]
  /** The last row waits, since the next record decides what it holds on to. */
  readonly last: { readonly row: Row; readonly data?: readonly Datum[] | undefined } | undefined
}

export const NO_RECORDS = { count: 0, running: [], groups: [], last: undefined }

/** The header, and the line of opening balances. */
export const firstRows = <Row extends SourceRow>({ fields, header, labels, lines }: Report<Row>): Row[] => {
  const opening =
    labels.opening && hasTotals(fields, 'opening')
      ? totalRows(fields, { make: lines.carryOver, scope: 'opening', label: labels.opening, own: [], running: [] })
      : []
  return [header, ...opening.map((row) => ({ ...row, hold: HOLD.heading }))]
}

/** Inner groups hold together a little more firmly than those around them. */
const HOLD_PER_LEVEL = 0.01

const NO_TITLES: readonly never[] = []

/** Makes the rows that follow those of a Body, and the Body after them. */
export class BodyWriter<Row extends SourceRow> {
  readonly rows: Row[] = []
  readonly #report: Report<Row>
  #body: Body<Row>

  constructor(report: Report<Row>, body: Body<Row>) {
    this.#report = report
    this.#body = body
  }

  get body(): Body<Row> {
    return this.#body
  }

  /** Lets the last row go, now that it is known which groups go on after it, and makes this one wait. */
  #push(row: Row | undefined, hold: number = HOLD.none, data?: readonly Datum[]): void {
    const { last, running, groups } = this.#body
    const inner = groups.at(-1)
    if (last) {
      const tag = new Standing(last.data, running, inner?.titles ?? NO_TITLES)
      this.rows.push({ ...last.row, hold: Math.max(last.row.hold ?? 0, hold, inner?.hold ?? 0), tag })
    }
    this.#body = { ...this.#body, last: row && { row, data } }
  }

  /** Gives the row of its title, if it has one. */
  #open(level: Level<Row>, group: Group, entry: Entry): Row | undefined {
    const { groups } = this.#body
    const [outer, { title, again, subtotal }] = [groups.at(-1), level.rowsOf(group, entry)]
    const hold = level.keepTogether ? HOLD.group + groups.length * HOLD_PER_LEVEL : (outer?.hold ?? HOLD.none)
    const titles = [...(outer?.titles ?? []), ...again]
    const opened = { level, key: group.key, subtotal, tallies: [], records: emptyLog, titles, hold }
    this.#body = { ...this.#body, groups: [...groups, opened] }
    return title
  }

  /** Ends the groups inside the first `depth`, each with its subtotals. */
  #close(depth: number): void {
    const { fields } = this.#report
    for (const { level, subtotal, tallies: own, records } of this.#body.groups.slice(depth).reverse()) {
      if (subtotal && hasTotals(fields, 'all')) {
        const label = subtotal(toArray(records).map((kept) => kept()))
        const line = { make: level.subtotalLine, scope: 'all', label, own, running: this.#body.running } as const
        for (const row of totalRows(fields, line)) this.#push(row, HOLD.row)
      }
      this.#body = { ...this.#body, groups: this.#body.groups.slice(0, -1) }
    }
  }

  add(entry: Grouped): void {
    const { fields, levels } = this.#report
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
    const data = fields.map((field) => field.datumOf(entry, count))
    const running = talliedAll(fields, before, data)
    const shown = fields.map(
      ({ balanceOf }, column) => balanceOf?.(running[column] ?? NO_TALLY) ?? { value: data[column]?.value },
    )
    const rows = this.#report.rowsOf(entry, shown, count)
    for (const row of rows.before) this.#push(row)
    this.#push(rows.own, HOLD.none, data)
    const groups = this.#body.groups.map((group) => ({
      ...group,
      tallies: talliedAll(fields, group.tallies, data),
      records: group.level.keep ? append(group.records, [group.level.keep(entry.record)]) : group.records,
    }))
    this.#body = { count: count + 1, running, groups, last: this.#body.last }
    for (const row of rows.after) this.#push(row)
    if (levels.slice(depth).some(({ breakBefore }) => breakBefore)) this.#breakBefore(first)
  }

  /** The row at this place among the new ones, or else the one that waits, starts a page. */
  #breakBefore(at: number): void {
    const [row, { last }] = [this.rows[at], this.#body]
    const breaking = (one: Row): Row => ({ ...one, breakBefore: true })
    if (row) this.rows[at] = breaking(row)
    else if (last) this.#body = { ...this.#body, last: { ...last, row: breaking(last.row) } }
  }

  end(): void {
    this.#close(0)
    this.#push(undefined)
  }
}
