import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { times } from '../support/fixtures.js'
import { readGraphics, readText } from '../support/readers.js'
import { linesAndLetters } from '../support/tables.js'
import { arbTable, buildTable, idOf, law, shared } from './pipelines.js'
import { arbSetting, blankOf, MARGIN, setIn, SIZE } from './tables.js'

/** The file rounds positions to hundredths of a point. */
const SLACK = 0.05

const docOf = (setting, op) => setIn(setting, op)(blankOf(setting))

/** The words and paths of each page, or of each of its halves if it has two columns. */
function regionsOf(setting, op) {
  const doc = docOf(setting, op)
  const bytes = pdf.renderOrThrow(doc)
  assert.deepEqual(pdf.warnings(doc), [])
  const graphics = readGraphics(bytes)
  return readText(bytes).flatMap(({ width, height, words }, page) => {
    const halves = setting.container === 'columns' || setting.container === 'balanced' ? [false, true] : [undefined]
    return halves.map((isRight) => {
      const isIn = (x) => isRight === undefined || isRight === x > width / 2
      const paths = graphics[page].filter(({ box }) => isIn(box[0]))
      const fills = paths.filter(({ kind }) => kind === 'fill').map(({ box, color }) => ({ box, id: idOf(color) }))
      return { width, height, paths, fills, words: words.filter(({ x }) => isIn(x)) }
    })
  })
}

const readTable = shared((setting, table) => {
  const { rows, options, cells } = buildTable(table)
  return [regionsOf(setting, pdf.table(rows, options)), cells, options]
})

const tableLaw = (holds) => law([arbSetting, arbTable], (setting, table) => holds(...readTable(setting, table)))

const overlap = (a, b, axis) => Math.min(a[axis + 2], b[axis + 2]) - Math.max(a[axis], b[axis])

test(
  'cells tile the table without gap or overlap',
  tableLaw((regions, _, { gap, rowGap }) => {
    for (const { fills } of regions.filter(({ fills }) => fills.length > 0)) {
      const boxes = fills.map(({ box: [left, top, right, bottom] }) => [left, top, right + gap, bottom + rowGap])
      for (const [at, a] of boxes.entries())
        for (const b of boxes.slice(at + 1))
          assert.ok(Math.min(overlap(a, b, 0), overlap(a, b, 1)) < SLACK, `${a} overlaps ${b}.`)
      const [left, top, right, bottom] = [Math.min, Math.min, Math.max, Math.max].map((most, side) =>
        most(...boxes.map((box) => box[side])),
      )
      const area = boxes.reduce((sum, [x1, y1, x2, y2]) => sum + (x2 - x1) * (y2 - y1), 0)
      const missing = (right - left) * (bottom - top) - area
      assert.ok(Math.abs(missing) < 0.01 * boxes.length * (right - left), `An area of ${missing} has no cell.`)
    }
  }),
)

test(
  "each cell's text appears once, in order, inside its cell",
  tableLaw((regions, cells, { repeatFooter }) => {
    const read = new Map(cells.map(({ id }) => [id, []]))
    for (const { words, fills } of regions)
      for (const { text, x, right, y } of words.filter(({ text }) => /^\d/.test(text))) {
        const id = Number.parseInt(text)
        read.get(id).push(text)
        const holds = ({ box }) =>
          box[0] < x + SLACK && right < box[2] + SLACK && box[1] < y - 0.85 * SIZE && y + 0.25 * SIZE < box[3]
        assert.ok(
          fills.some((fill) => fill.id === id && holds(fill)),
          `${text} at ${x}, ${y} is outside its cell.`,
        )
      }
    const legs = regions.filter(({ fills }) => fills.length > 0).length
    for (const { id, words, part } of cells) {
      const copies = part === 'header' || (part === 'footer' && repeatFooter) ? legs : 1
      assert.deepEqual(read.get(id), times(copies, () => words).flat())
    }
  }),
)

test(
  'nothing of a table passes a margin',
  tableLaw((regions) => {
    for (const { width, height, words, paths } of regions)
      for (const box of [
        ...paths.map((path) => path.box),
        ...words.map(({ x, y, right }) => [x, y - 0.85 * SIZE, right, y + 0.25 * SIZE]),
      ]) {
        const room = [box[0], box[1], width - box[2], height - box[3]]
        assert.ok(Math.min(...room) > MARGIN - SLACK, `${box} passes a margin of ${width} by ${height}.`)
      }
  }),
)

test(
  'every part of a table starts with its header, and has more than that',
  tableLaw((regions, cells) => {
    const header = cells.filter(({ part }) => part === 'header').map(({ id }) => id)
    for (const { fills } of regions.filter(({ fills }) => fills.length > 0)) {
      const down = fills.toSorted((a, b) => a.box[1] - b.box[1] || a.id - b.id).map(({ id }) => id)
      assert.deepEqual(down.slice(0, header.length), header)
      assert.ok(down.length > header.length)
    }
  }),
)

test(
  'no edge is drawn twice, and no fill is drawn after a line that it touches',
  tableLaw((regions) => {
    // The box of a curve says nothing of where it runs.
    for (const paths of regions.map(({ paths }) => paths.filter(({ steps }) => steps.every(([name]) => name !== 'C'))))
      for (const [at, a] of paths.entries())
        for (const b of a.kind === 'stroke' ? paths.slice(at + 1) : []) {
          const [across, down] = [overlap(a.box, b.box, 0), overlap(a.box, b.box, 1)]
          assert.ok(Math.min(across, down) < -SLACK || Math.max(across, down) < SLACK, `${b.box} covers ${a.box}.`)
        }
  }),
)

test(
  'cells carry the place, role and spans that they were given',
  law([arbSetting, arbTable], (setting, table) => {
    const plain = table.rows.map((row) => ({ ...row, cells: row.cells.map((cell) => ({ ...cell, kind: 'text' })) }))
    const { rows, options, cells } = buildTable({ ...table, rows: plain })
    const ops = pdf.contentOps(docOf({ ...setting, container: 'box' }, pdf.table(rows, options)))
    const roles = { header: 'tableHeader', body: 'tableCell', footer: 'tableFooter' }
    const lineOf = ({ role, part, row, column, rowSpan, colSpan }) =>
      [role ?? roles[part], row, column, rowSpan, colSpan].join()
    assert.deepEqual(ops.filter(({ occurrence }) => occurrence === 'first').map(lineOf), cells.map(lineOf))
  }),
)

test(
  'with repeatContent, each part of a short cell has all its words',
  law([arbSetting, arbTable], (setting, table) => {
    const short = table.rows.map((row) => ({ ...row, cells: row.cells.map((cell) => ({ ...cell, words: 1 })) }))
    const { rows, options } = buildTable({ ...table, rows: short })
    for (const { fills, words } of regionsOf(setting, pdf.table(rows, { ...options, repeatContent: true })))
      assert.deepEqual(
        words
          .filter(({ text }) => /^\d/.test(text))
          .map(({ text }) => text)
          .sort(),
        fills.map(({ id }) => `${id}w0`).sort(),
      )
  }),
)

const arbAngle = fc
  .integer({ min: 25, max: 85 })
  .chain((angle) => fc.constantFrom(angle, -angle, 180 - angle, angle - 180))

test(
  'no line crosses a rotated header, and nothing of it passes a margin',
  law(
    [
      arbAngle,
      fc.array(fc.integer({ min: 1, max: 14 }), { minLength: 1, maxLength: 8 }),
      fc.constantFrom('ltr', 'rtl'),
      fc.constantFrom(16, 'auto', '1fr'),
      fc.boolean(),
    ],
    (rotate, lengths, direction, width, endsLevel) => {
      const header = [
        'Name',
        ...lengths.map((length) => ({ content: 'm'.repeat(length), rotate })),
        ...(endsLevel ? ['Sum'] : []),
      ]
      const columns = header.map((cell) => (cell.rotate ? { width } : {}))
      const op = pdf.table([header, header.map(() => 1)], { columns, direction, border: 'all' })
      const doc = op(blankOf({ sizes: [{ width: 400, height: 300 }] }))
      assert.deepEqual(pdf.warnings(doc), [])
      const { clearance, left, right } = linesAndLetters(pdf.renderOrThrow(doc))
      assert.ok(clearance > 0.3 * SIZE, `A line is ${clearance} from the middle of a letter.`)
      assert.ok(left > MARGIN - SLACK && right < 400 - MARGIN + SLACK, `It reaches from ${left} to ${right}.`)
    },
  ),
)

const arbBatches = fc.array(fc.nat(8), { maxLength: 8 })

test(
  'a table in steps, however batched, is the table, and so is one with placeholders for its spans',
  law([arbSetting, arbTable, arbBatches, fc.nat(24)], (setting, table, batches, before) => {
    // A quarter of the tables pass the row at which layout starts. Rows that ask for no width lead up to it.
    const isLong = before < 6
    const made = (placeholders) => {
      const widths = isLong ? table.widths.map((width) => (width && width !== 'auto' ? width : '1fr')) : table.widths
      const { rows, options } = buildTable({ ...table, widths, placeholders })
      const filler = times(isLong ? 995 - before : 0, () => [])
      return [[...rows.slice(0, table.headerRows), ...filler], rows.slice(table.headerRows), options]
    }
    const [first, rest, options] = made(true)
    const steps = [
      pdf.startTable(options),
      pdf.addRows(first),
      ...batches.map((count) => pdf.addRows(rest.splice(0, count))),
      pdf.addRows(rest),
      pdf.endTable(),
    ]
    const [head, tail] = made(false)
    const where = isLong ? { ...setting, container: 'box' } : setting
    assert.equal(
      pdf.snapshot(docOf(where, pdf.seq(steps))),
      pdf.snapshot(docOf(where, pdf.table([...head, ...tail], options))),
    )
  }),
)

const arbRecord = fc.record({
  cents: fc.integer({ min: -99_999, max: 999_999 }),
  lines: fc.constantFrom(1, 1, 1, 2, 3, 40),
  group: fc.nat(3),
  noted: fc.boolean(),
})

test(
  'a carry-over is the sum of all rows before it, and a page total that of the rows on its page',
  law(
    [arbSetting, fc.array(arbRecord, { minLength: 1, maxLength: 80, size: 'max' }), fc.boolean()],
    (setting, all, grouped) => {
      const records = all.map((one, at) => ({
        ...one,
        amount: one.cents / 100,
        text: [`r${at}`, ...times(one.lines - 1, () => '.')].join('\n'),
      }))
      const report = pdf.report(records, {
        columns: [
          { key: 'text', width: '1fr' },
          { key: 'amount', total: 'sum', format: { minimumFractionDigits: 2 } },
        ],
        groupBy: grouped ? 'group' : [],
        subRows: ({ noted }) => noted && 'note',
        padding: 1,
        carryOver: true,
        pageTotals: true,
        labels: { carriedForward: 'CARRIED', broughtForward: 'BROUGHT', pageTotal: 'PAGE', total: 'TOTAL' },
      })
      const legs = regionsOf(setting, report).filter(({ words }) => words.length > 0)
      let sum = 0
      for (const [at, { words }] of legs.entries()) {
        const figureOf = (label) => {
          const index = words.findIndex(({ text }) => text === label)
          return index < 0 ? undefined : Number(words[index + 1].text.replace(/[,.]/g, ''))
        }
        const own = words.reduce((cents, { text }) => cents + (/^r\d/.test(text) ? records[text.slice(1)].cents : 0), 0)
        const isLast = at === legs.length - 1
        assert.equal(figureOf('BROUGHT'), at > 0 ? sum : undefined)
        assert.equal(figureOf('PAGE') ?? 0, own)
        sum += own
        assert.deepEqual([figureOf('CARRIED'), figureOf('TOTAL')], isLast ? [undefined, sum] : [sum, undefined])
      }
      assert.equal(
        sum,
        records.reduce((cents, one) => cents + one.cents, 0),
      )
    },
  ),
)
