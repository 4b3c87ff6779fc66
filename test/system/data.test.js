import { createContext, runInContext } from 'node:vm'
import * as sheetJs from '@e965/xlsx'
import test from 'ava'
import { buildSync } from 'esbuild'
import { run } from './programs.js'

test('a bundle for browsers reads every format with nothing of Node', (t) => {
  const book = sheetJs.utils.book_new(
    sheetJs.utils.aoa_to_sheet([
      ['a', 'b'],
      [1.5, 'é'],
    ]),
  )
  const contents = `
    import { readCsv, readJson, readXlsx } from 'foldpdf/data'
    const file = Uint8Array.of(${sheetJs.write(book, { type: 'buffer', compression: true }).join()})
    give(JSON.stringify([readCsv('a;b\\n1,5;é'), readJson('[{"a":1.5,"b":"é"}]'), readXlsx(file)].map(({ right }) => right)))`
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    write: false,
    logLevel: 'error',
  })
  const give = (json) => t.deepEqual(JSON.parse(json), Array(3).fill([{ a: 1.5, b: 'é' }]))
  runInContext(outputFiles[0].text, createContext({ TextDecoder, TextEncoder, atob, give }))
})

/** Each file is larger than this heap. */
const [LINES, HEAP_MB] = [500_000, 40]
const TEXT = 'é'.repeat(80)

for (const [stream, head, line] of [
  ['streamCsv', 'n,text\n', `2,"${TEXT}"\n`],
  ['streamJsonLines', '', `{"n":2,"text":"${TEXT}"}\n`],
])
  test(`${stream} reads in flat memory`, (t) => {
    const input = `
      import { ${stream} } from 'foldpdf/data'
      function* file() {
        yield Buffer.from(${JSON.stringify(head)})
        for (let at = 0; at < ${LINES}; at += 100) yield Buffer.from(${JSON.stringify(line)}.repeat(100))
      }
      let sum = 0
      for await (const batch of ${stream}(file())) for (const { n } of batch) sum += n
      console.log(sum)`
    t.is(
      Number(run(process.execPath, [`--max-old-space-size=${HEAP_MB}`, '--input-type=module'], { input })),
      2 * LINES,
    )
  })
