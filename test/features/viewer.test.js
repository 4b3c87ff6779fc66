import test from 'ava'
import * as pdf from 'foldpdf'
import { docOf, pdfOf, times } from '../support/fixtures.js'
import { entryOf, pageEntries } from '../support/objects.js'
import { withPdfJs } from '../support/readers.js'

const { addPage, createDoc, paragraph, pipe, render, renderOrThrow, seq, setViewerPreferences } = pdf

const pages = times(5, () => addPage())
const opened = (preferences, ...ops) => pdfOf(setViewerPreferences(preferences), pages, ops)
const versionOf = (...ops) => new TextDecoder().decode(renderOrThrow(docOf(ops), { compress: false }).subarray(5, 8))

test('pdf.js reads every preference', async (t) => {
  const bytes = opened({
    ...{ layout: 'twoPageRight', mode: 'fullScreen', afterFullScreen: 'outline', direction: 'rtl' },
    ...{ hideToolbar: true, hideMenubar: true, hideWindowUI: true, fitWindow: true, centerWindow: false },
    ...{ displayTitle: true, duplex: 'shortEdge', printScaling: false, pickTrayBySize: true, copies: 3 },
    printPages: [1, [3, 5]],
  })
  const read = (file) => Promise.all([file.getPageLayout(), file.getPageMode(), file.getViewerPreferences()])
  const [layout, mode, preferences] = await withPdfJs(bytes, read)
  t.deepEqual([layout, mode], ['TwoPageRight', 'FullScreen'])
  t.deepEqual(
    { ...preferences },
    {
      ...{ HideToolbar: true, HideMenubar: true, HideWindowUI: true, FitWindow: true, CenterWindow: false },
      ...{ DisplayDocTitle: true, NonFullScreenPageMode: 'UseOutlines', Direction: 'R2L', PrintScaling: 'None' },
      ...{ Duplex: 'DuplexFlipShortEdge', PickTrayByPDFSize: true, PrintPageRange: [1, 1, 3, 5], NumCopies: 3 },
    },
  )
})

test('each layout and mode has the name and the version that ISO 32000-1 gives it', (t) => {
  for (const [key, entry, value, name, version] of [
    ['layout', 'PageLayout', 'singlePage', 'SinglePage', '1.4'],
    ['layout', 'PageLayout', 'oneColumn', 'OneColumn', '1.4'],
    ['layout', 'PageLayout', 'twoColumnLeft', 'TwoColumnLeft', '1.4'],
    ['layout', 'PageLayout', 'twoColumnRight', 'TwoColumnRight', '1.4'],
    ['layout', 'PageLayout', 'twoPageLeft', 'TwoPageLeft', '1.5'],
    ['mode', 'PageMode', 'none', 'UseNone', '1.4'],
    ['mode', 'PageMode', 'thumbnails', 'UseThumbs', '1.4'],
    ['mode', 'PageMode', 'layers', 'UseOC', '1.5'],
    ['mode', 'PageMode', 'attachments', 'UseAttachments', '1.6'],
    ['printScaling', 'ViewerPreferences', true, { PrintScaling: 'AppDefault' }, '1.6'],
    ['duplex', 'ViewerPreferences', 'longEdge', { Duplex: 'DuplexFlipLongEdge' }, '1.7'],
    ['duplex', 'ViewerPreferences', 'simplex', { Duplex: 'Simplex' }, '1.7'],
    ['copies', 'ViewerPreferences', 2, { NumCopies: 2 }, '1.7'],
  ]) {
    const op = setViewerPreferences({ [key]: value })
    t.deepEqual([entryOf(pdfOf(op), entry), versionOf(op)], [name, version])
  }
  const { left } = render(docOf(setViewerPreferences({ duplex: 'simplex' })), { maxVersion: '1.4' })
  t.like(left, { kind: 'version', op: 'setViewerPreferences' })
  t.regex(left.message, /duplex needs PDF 1\.7/)
})

test('the file opens at a page or an anchor, in any zoom', (t) => {
  const place = [pdf.setCursor({ y: 50 }), pdf.anchor('Übersicht'), paragraph('Here')]
  for (const [preferences, page, ...view] of [
    [{ firstPage: 3 }, 3, 'XYZ', null, null, null],
    [{ zoom: 1.5 }, 1, 'XYZ', null, null, 1.5],
    [{ zoom: 'page' }, 1, 'Fit'],
    [{ zoom: 'height' }, 1, 'FitV', null],
    [{ zoom: 'content' }, 1, 'FitB'],
    [{ firstPage: 2, zoom: { x: 10, y: 20, width: '50%', height: 30 } }, 2, 'FitR', 10, 150, 160, 180],
    [{ firstPage: '#Übersicht' }, 5, 'XYZ', 20, 150, null],
    [{ firstPage: '#Übersicht', zoom: 'width' }, 5, 'FitH', 150],
    [{ firstPage: '#Übersicht', zoom: 'contentWidth' }, 5, 'FitBH', 150],
    [{ firstPage: '#Übersicht', zoom: 'contentHeight' }, 5, 'FitBV', 20],
  ])
    t.deepEqual(entryOf(opened(preferences, place), 'OpenAction'), [{ page }, ...view])
})

test('an opening action follows the move to the first page', (t) => {
  const [openAction, action] = ['https://example.com/(a)', { S: 'URI', URI: 'https://example.com/(a)' }]
  t.deepEqual(entryOf(opened({ openAction }), 'OpenAction'), action)
  t.deepEqual(entryOf(opened({ openAction: { action: 'lastPage' } }), 'OpenAction'), { S: 'Named', N: 'LastPage' })
  t.like(entryOf(opened({ openAction, firstPage: 2 }), 'OpenAction'), { S: 'GoTo', D: [{ page: 2 }], Next: action })
})

test("preferences add up, the host's win, and a stream can set them last", async (t) => {
  const part = docOf(setViewerPreferences({ mode: 'thumbnails' }), paragraph('Part'))
  const first = docOf(
    setViewerPreferences({ zoom: 'page', copies: 2, fitWindow: true }),
    pages,
    paragraph('5'),
    pdf.appendDoc(part),
  )
  const last = setViewerPreferences({ firstPage: 6, copies: 4 })
  const streamed = new Uint8Array(await new Response(pdf.renderStream(first, [last])).arrayBuffer())
  for (const bytes of [renderOrThrow(last(first)), streamed]) {
    t.deepEqual(entryOf(bytes, 'OpenAction'), [{ page: 6 }, 'Fit'])
    t.deepEqual(entryOf(bytes, 'ViewerPreferences'), { FitWindow: true, NumCopies: 4 })
    t.is(entryOf(bytes, 'PageMode'), null)
  }
  t.is(pdf.snapshot(last(first)).split('\n')[1], 'viewer copies=4 firstPage=6 fitWindow=true zoom="page"')
})

for (const [preferences, words] of [
  [{ layout: 'spread' }, /layout cannot be "spread"/],
  [{ hideToolBar: true }, /Did you mean "hideToolbar"/],
  [{ firstPage: 6 }, /firstPage names page 6.*It has 5/],
  [{ firstPage: '#nowhere' }, /anchor "nowhere", which does not exist/],
  [{ firstPage: 'intro' }, /firstPage cannot be "intro"/],
  [{ zoom: 150 }, /zoom cannot be 150/],
  [{ openAction: { page: 2 } }, /Give that as firstPage/],
  [{ copies: 0 }, /copies cannot be 0/],
  [{ printPages: [] }, /at least one page/],
  [{ printPages: [[2, 9]] }, /printPages names page 9/],
  [{ printPages: [[3, 2]] }, /printPages\[0\] goes back/],
  [{ printPages: [[1, 3], 3] }, /printPages\[1\] goes back/],
])
  test(`${JSON.stringify(preferences)} is an error`, (t) => {
    const { left } = render(docOf(setViewerPreferences(preferences), pages))
    t.is(left.op, 'setViewerPreferences')
    t.regex(left.message, words)
  })

test('every transition is written as in table 162 of ISO 32000-1', (t) => {
  for (const [transition, entries, version] of [
    ['replace', { S: 'R' }, '1.4'],
    [{ style: 'split', axis: 'vertical', motion: 'out' }, { S: 'Split', Dm: 'V', M: 'O' }, '1.4'],
    [{ style: 'blinds', axis: 'horizontal' }, { S: 'Blinds', Dm: 'H' }, '1.4'],
    [{ style: 'box', motion: 'in' }, { S: 'Box', M: 'I' }, '1.4'],
    [{ style: 'wipe', direction: 'up' }, { S: 'Wipe', Di: 90 }, '1.4'],
    [{ style: 'wipe', direction: 'left' }, { S: 'Wipe', Di: 180 }, '1.4'],
    [{ style: 'dissolve', duration: 0.25 }, { S: 'Dissolve', D: 0.25 }, '1.4'],
    [{ style: 'glitter', direction: 'downRight' }, { S: 'Glitter', Di: 315 }, '1.4'],
    [{ style: 'fly', direction: 'none', scale: 0.5, opaque: true }, { S: 'Fly', Di: 'None', SS: 0.5, B: true }, '1.5'],
    [{ style: 'push', direction: 'down' }, { S: 'Push', Di: 270 }, '1.5'],
    [{ style: 'cover', direction: 'right' }, { S: 'Cover', Di: 0 }, '1.5'],
    ['uncover', { S: 'Uncover' }, '1.5'],
    ['fade', { S: 'Fade' }, '1.5'],
  ]) {
    const op = addPage({ transition })
    t.deepEqual([pageEntries(pdfOf(op))[0].Trans, versionOf(op)], [{ Type: 'Trans', ...entries }, version])
  }
})

test("a page has the document's duration and transition, or its own, or none", (t) => {
  const doc = pipe(
    createDoc({ format: 'a6', duration: 5, transition: 'fade' }),
    seq(paragraph('1'), addPage({ duration: 0.5 }), paragraph('2\n'.repeat(30)), addPage({ duration: null })),
    seq(paragraph('4'), pdf.addSection({ transition: { style: 'box', motion: 'out' } }), addPage({ transition: null })),
  )
  t.deepEqual(
    pageEntries(renderOrThrow(doc)).map(({ Dur, Trans }) => `${Dur} ${Trans?.S}`),
    ['5 Fade', '0.5 Fade', '0.5 Fade', 'undefined Fade', '5 Box', '5 undefined'],
  )
  t.true(pdf.snapshot(doc).includes('\nslide duration=5 transition=box(motion:out)\n'))
})

for (const [options, words] of [
  [{ duration: -1 }, /duration cannot be -1/],
  [{ transition: 'spin' }, /transition cannot be "spin"/],
  [{ transition: { duration: 1 } }, /transition.style is missing/],
  [{ transition: { style: 'fade', axis: 'vertical' } }, /"fade" has no axis\. That is for split, blinds/],
  [{ transition: { style: 'push', direction: 'left' } }, /"push" has no direction "left"\. That is for wipe/],
  [{ transition: { style: 'fly', direction: 'none' } }, /does not move/],
])
  test(`${JSON.stringify(options)} is an error`, (t) => t.regex(render(docOf(addPage(options))).left.message, words))
