import { buffer } from 'node:stream/consumers'
import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf, FONTS, times } from '../support/fixtures.js'
import { navigation, textsIn, tight } from '../support/flow.js'
import { dictionaries, readText } from '../support/readers.js'

const { addPage, addRows, paragraph, renderStream } = pdf
const start = docOf(courier)
const streamed = (steps, options, doc = start) => buffer(renderStream(doc, steps, options))
const turn = () => new Promise((resolve) => setTimeout(resolve, 20))

/** Pages without end, and a record of how many were taken and whether the source was closed. */
function endless() {
  const seen = { taken: 0, closed: false }
  async function* steps() {
    try {
      for (;;) yield [addPage(), paragraph(`p${++seen.taken}`)]
    } finally {
      seen.closed = true
    }
  }
  return [seen, steps()]
}

test('page X of Y, links, the outline, labels and drawing on an earlier page work in a stream', async (t) => {
  const bytes = await streamed([
    pdf.setFooter(({ number, count }) => tight(`${number}/${count}`)),
    pdf.addSection({ numbering: 'lowerRoman' }),
    [pdf.heading('One', { size: 10 }), tight([{ text: 'on', link: '#end' }])],
    [addPage(), tight([{ text: 'out', link: 'https://example.com/' }])],
    [addPage(), pdf.anchor('end'), pdf.heading('Two', { size: 10 }), tight([{ text: 'back', link: { page: 1 } }])],
    pdf.onPage(1, pdf.text('late', { x: 20, y: 150 })),
  ])
  t.deepEqual(textsIn(bytes), ['One on late 1/3', 'out 2/3', 'Two back 3/3'])
  const { links, outline, labels } = await navigation(new Uint8Array(bytes))
  t.deepEqual(
    links.map(({ page, url, to }) => [page, url ?? to[0]]),
    [
      [1, 3],
      [2, 'https://example.com/'],
      [3, 1],
    ],
  )
  t.deepEqual(
    [outline, labels],
    [
      [
        ['One', 1],
        ['Two', 3],
      ],
      ['i', 'ii', 'iii'],
    ],
  )
})

test('a font is one subset, with the glyphs of the first page and of the last', async (t) => {
  const bytes = await streamed([
    pdf.addFont('F', FONTS.sans),
    pdf.setFont('F'),
    paragraph('Жук'),
    addPage(),
    paragraph('Ωμέγα'),
  ])
  t.deepEqual(textsIn(bytes), ['Жук', 'Ωμέγα'])
  t.is(dictionaries(bytes).filter((source) => /FontFile2/.test(source)).length, 1)
  t.true(bytes.length < FONTS.sans.length / 20)
})

test('no steps give the Doc as it is, and an empty one has a page', async (t) => {
  t.deepEqual(textsIn(await streamed([], undefined, docOf(paragraph('a'), addPage(), pdf.write('b')))), ['a', 'b'])
  t.deepEqual(textsIn(await streamed([])), [''])
})

test('pages leave before the second thousand rows are pulled, and the table needs no end', async (t) => {
  let pulled = 0
  function* steps() {
    yield pdf.startTable({ padding: 0 })
    for (pulled = 1; pulled <= 3; pulled++) yield addRows(times(1000, (i) => [`r${1000 * (pulled - 1) + i}`]))
  }
  const [chunks, seen] = [[], []]
  for await (const chunk of renderStream(start, steps(), { onProgress: ({ pages }) => seen.push([pulled, pages]) }))
    chunks.push(chunk)
  t.true(seen[0][0] === 1 && seen[0][1] > 0)
  const words = readText(Buffer.concat(chunks)).flatMap((page) => page.words.map(({ text }) => text))
  t.deepEqual(
    words.filter((word) => /^r[1-9]/.test(word)),
    times(2999, (i) => `r${i + 1}`),
  )
})

test('nothing is pulled ahead of the reader, and cancelling closes the source', async (t) => {
  const [seen, steps] = endless()
  const reader = renderStream(start, steps).getReader()
  await turn()
  t.is(seen.taken, 0)
  await reader.read()
  await reader.read()
  await turn()
  // A page is full when the next begins.
  t.deepEqual(seen, { taken: 3, closed: false })
  await reader.cancel()
  t.deepEqual(seen, { taken: 3, closed: true })
})

test('cancelling does not wait for a source that does not answer, and ends steps that fill no page', async (t) => {
  const silent = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) }
  let closed = false
  function* idle() {
    try {
      for (;;) yield false
    } finally {
      closed = true
    }
  }
  for (const steps of [silent, idle()]) {
    const reader = renderStream(start, steps).getReader()
    const reading = reader.read()
    await turn()
    await reader.cancel()
    t.true((await reading).done)
  }
  await turn()
  t.true(closed)
})

test('the event loop runs while a synchronous source is read', async (t) => {
  let [ticks, isDone] = [0, false]
  const tick = () => isDone || (ticks++, setImmediate(tick))
  tick()
  await streamed(times(200, () => [addPage(), paragraph('a')]))
  isDone = true
  t.true(ticks >= 20)
})

test('progress counts steps, pages and bytes', async (t) => {
  const seen = []
  const bytes = await streamed(
    times(3, () => [addPage(), paragraph('a')]),
    { onProgress: (progress) => seen.push(progress) },
  )
  t.like(seen[0], { steps: 2, pages: 1 })
  t.deepEqual(seen.at(-1), { steps: 3, pages: 3, bytes: bytes.length })
})

const FAILURES = [
  [paragraph('Ж'), { kind: 'glyph', op: 'paragraph', page: 2 }],
  [pdf.tableOfContents(), { kind: 'stream' }],
  [paragraph([{ pageOf: 'x' }]), { kind: 'stream' }],
  [pdf.withDoc((doc) => pdf.appendDoc(doc)), { kind: 'stream', op: 'appendDoc' }],
  [() => start, { kind: 'stream' }],
  [paragraph([{ text: 'a', link: '#nowhere' }]), { kind: 'link' }],
  ['text', { kind: 'argument' }],
]

test('a failure errors the stream with its PdfError, closes the source, and leaves no end of a file', async (t) => {
  for (const [step, expected] of FAILURES) {
    let closed = false
    function* steps() {
      try {
        yield* [paragraph('a'), addPage(), step, paragraph('b')]
      } finally {
        closed = true
      }
    }
    const chunks = []
    const error = await t.throwsAsync(async () => {
      for await (const chunk of renderStream(start, steps())) chunks.push(chunk)
    })
    t.like(error, { name: 'PdfError', ...expected })
    t.true(closed)
    t.regex(Buffer.concat(chunks).toString('latin1'), /^%PDF(?![^]*(%%EOF|startxref))/)
  }
})

test('what a source throws is the cause, and bad arguments error the stream too', async (t) => {
  const cause = new Error('The connection is lost')
  async function* steps() {
    yield paragraph('a')
    throw cause
  }
  t.like(await t.throwsAsync(streamed(steps())), { kind: 'callback', cause })
  for (const args of [[paragraph('a')], [[], { compres: true }], [[], undefined, 'doc']])
    t.like(await t.throwsAsync(streamed(...args)), { kind: 'argument', op: 'renderStream' })
})

test('rows and records go to their own kind of table', (t) => {
  const failure = (...ops) => pdf.render(docOf(ops)).left.message
  t.regex(failure(pdf.startTable(), pdf.addRecords([{ a: 1 }])), /Use addRows/)
  t.regex(failure(pdf.startReport({ columns: [{ key: 'a' }] }), addRows([['a']])), /Use addRecords/)
  t.regex(
    failure(
      pdf.startReport({ columns: [{ key: 'a', total: 'sum' }] }),
      pdf.addRecords([{ a: 1 }]),
      pdf.addRecords([{ a: 'x' }]),
    ),
    /Row 1, column 0/,
  )
})

test('a source is closed though it was never asked, or has not answered', async (t) => {
  const stalled = () => {
    const source = {
      closed: 0,
      [Symbol.asyncIterator]: () => source,
      next: () => new Promise(() => {}),
      return: async () => ({ done: ++source.closed > 0 }),
    }
    return source
  }
  const [unread, waiting, failed] = [stalled(), stalled(), stalled()]
  await renderStream(start, unread).cancel()
  const reader = renderStream(start, waiting).getReader()
  const reading = (async () => {
    while (!(await reader.read()).done);
  })()
  await new Promise((resolve) => setTimeout(resolve, 20))
  await reader.cancel()
  await reading
  await t.throwsAsync(renderStream(paragraph('Ж')(start), failed).getReader().read(), { message: /no glyph/ })
  t.deepEqual([unread.closed, waiting.closed, failed.closed], [1, 1, 1])
})
