import test from 'ava'
import ts from 'typescript'
import { codeBlocks, examplesOf, PAGES, SOURCES, typeScriptBlocks } from '../../scripts/code-blocks.js'
import { ENTRIES } from '../../scripts/manifest.js'
import { typeErrors } from './project.js'

const PRELUDE = `
import { addRows, endTable, setPageFrame, rect, report, seq, startTable, table } from 'foldpdf'
interface Sale { day: Date; region: string; quantity: number; price: number; note?: string }
declare const sales: readonly Sale[]
`

const RIGHT = {
  report: `report(sales, {
    columns: [
      { rowNumber: true, title: 'No.' },
      { key: 'day', format: (day) => day.toISOString() },
      { key: 'note', ifEmpty: '-' },
      { key: 'quantity', total: (values) => Math.max(...values), cellStyle: ({ value }) => value > 9 && { bold: true } },
      { key: 'price', format: (price, sale) => price.toFixed(2) + (sale?.region ?? ''), total: 'sum' },
      { value: (sale, index) => sale.price * index, format: { style: 'currency', currency: 'EUR' } },
    ],
    groupBy: ['region', (sale) => sale.day.getUTCMonth(), { by: 'note', title: (_, records) => records[0].region }],
    rowStyle: (sale) => sale.price < 0 && { color: 'red' },
    cellStyle: ({ record }) => (record.note ? { italic: true } : undefined),
    subRows: (sale) => sale.note,
    labels: { broughtForward: (page) => 'From page ' + page.toFixed() },
  })`,
  table: `table([['Region', 'Price'], ...sales.map((sale) => [sale.region, sale.price]), [{ content: 'All' }, { span: 'left' }]], {
    columns: [{ width: '1fr' }, { overlay: ({ width, height }) => rect({ x: 0, y: 0, width, height }) }],
    cellStyle: ({ value }) => typeof value === 'number' && value < 0 && { color: 'red' },
    rowStyle: ({ row, values }) => ({ keepWithNext: row < values.length }),
    border: ({ direction, kind }) => direction === 'horizontal' && (kind === 'outer' ? '1pt' : true),
  })`,
  steps: `seq(
    setPageFrame({ title: 'Sales', footer: ({ number, count }) => ({ right: number + ' of ' + count }) }),
    startTable({ columns: [{}, { align: 'right' }] }),
    addRows(sales.map((sale) => [sale.note ?? null, sale.price])),
    endTable(),
  )`,
}

// Each has "regoin" for "region".
const WRONG = {
  columnKey: "report(sales, { columns: [{ key: 'regoin' }] })",
  groupKey: "report(sales, { columns: [{ key: 'price' }], groupBy: 'regoin' })",
  nestedGroupKey: "report(sales, { columns: [{ key: 'price' }], groupBy: [{ by: 'regoin' }] })",
}

test('tables and reports with callbacks compile strictly, and a key that the records lack does not', (t) => {
  const files = Object.entries({ ...RIGHT, ...WRONG }).map(([name, code]) => [`${name}.mts`, PRELUDE + code])
  const errors = typeErrors(t, Object.fromEntries(files), ['--module', 'nodenext'])
  t.deepEqual(errors.map((error) => error.split('.mts')[0]).sort(), Object.keys(WRONG), errors.join('\n'))
  for (const error of errors) t.regex(error, /regoin/)
})

/** What test/features/docs.test.js gives the code, beside all exports. */
const GIVEN = {
  ...Object.fromEntries(['fontBytes', 'lightBytes', 'regularBytes', 'blackBytes'].map((name) => [name, 'Uint8Array'])),
  imageBytes: 'Uint8Array',
  pdfBytes: 'Uint8Array',
  items: 'string[]',
  note: 'string',
  // The TypeScript blocks are not run, and may also use what a program would get from outside.
  ...Object.fromEntries(['doc', 'contract'].map((name) => [name, "import('foldpdf').Doc"])),
  ...Object.fromEntries(['pdf', 'pkcs12', 'iccBytes', 'handwriting'].map((name) => [name, 'Uint8Array'])),
  ...Object.fromEntries(['xml', 'password', 'chainPem', 'keyPem', 'authorityUrl'].map((name) => [name, 'string'])),
  time: 'Date',
  readFile: "typeof import('node:fs/promises').readFile",
}

/** JavaScript reads the side of an Either that it knows to be there without asking first. */
const RIGHT_UNASKED = `import 'fp-ts/lib/Either.js'
  declare module 'fp-ts/lib/Either.js' { interface Left<E> { right: never } interface Right<A> { left: never } }`

/** JavaScript has no `as const`, so it is added where a list or an object gets a name or is mapped over. */
function withConstants(code) {
  const ends = []
  const visit = (node) => {
    const isLiteral =
      ts.isObjectLiteralExpression(node) || (ts.isArrayLiteralExpression(node) && node.elements.length > 0)
    if (isLiteral && (ts.isVariableDeclaration(node.parent) || ts.isPropertyAccessExpression(node.parent)))
      ends.push([node.getStart(), '('], [node.end, ' as const)'])
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile('block.ts', code, ts.ScriptTarget.Latest, true))
  return ends.sort(([a], [b]) => b - a).reduce((text, [at, put]) => text.slice(0, at) + put + text.slice(at), code)
}

test('every code block of the manual, and every example of a doc comment, compiles', async (t) => {
  const exported = await Promise.all(
    ENTRIES.map(async (entry) =>
      Object.keys(await import(entry)).map((name) => [name, `typeof import('${entry}').${name}`]),
    ),
  )
  const scope = [...exported.flat(), ...Object.entries(GIVEN)].map(([name, type]) => `declare const ${name}: ${type}`)
  const blocks = [
    ...['README.md', ...PAGES].map((path) => [
      path,
      [...codeBlocks(path).map(withConstants), ...typeScriptBlocks(path)],
    ]),
    ...SOURCES.map((path) => [path, examplesOf(path)]),
    // This one shows that the check can fail.
    ['wrong', ["paragraph('A', { alignn: 'left' })"]],
  ].flatMap(([path, all]) => all.map((code, at) => [`${path}/block-${at + 1}.mts`, code]))
  // Most blocks are JavaScript, whose parameters have no types.
  const flags = [
    '--module',
    'nodenext',
    '--noImplicitAny',
    'false',
    '--skipLibCheck',
    '--types',
    'node',
    '--lib',
    'es2023',
  ]
  const errors = typeErrors(
    t,
    { 'scope.d.ts': scope.join('\n'), 'either.mts': RIGHT_UNASKED, ...Object.fromEntries(blocks) },
    flags,
  )
  const shown = (error) =>
    `${error}\n${blocks.find(([path]) => error.startsWith(path))?.[1].split('\n')[/\((\d+),/.exec(error)[1] - 1]}`
  t.deepEqual(errors.filter((error) => !error.startsWith('wrong/')).map(shown), [])
  t.regex(errors.join(), /wrong.*alignn/)
})

const EVERY_ENTRY = ENTRIES.map((entry, at) => `export * as entry${at} from '${entry}'`).join('\n')

test('the declarations of every entry are sound in themselves', (t) => {
  t.deepEqual(typeErrors(t, { 'program.mts': EVERY_ENTRY }, ['--module', 'nodenext', '--skipDefaultLibCheck']), [])
})

test('a CommonJS project has the types of every entry', (t) => {
  const code = [EVERY_ENTRY, "import { ln } from 'foldpdf'", "ln('wrong')"].join('\n')
  const errors = typeErrors(t, { 'program.cts': code }, ['--module', 'node16', '--skipLibCheck'])
  t.is(errors.length, 1, errors.join('\n'))
  t.regex(errors[0], /"wrong"/)
})
