// Layout features in each other's way.
import test from 'ava'
import * as pdf from 'foldpdf'
import { courier, docOf } from '../support/fixtures.js'
import { numbered, placed, rows, textsIn, tight, typed, warningsOf, wordsIn } from '../support/flow.js'

test('a split with a page reference has the right number and each word once, at any width', (t) => {
  const words = numbered('w', 12)
  for (let width = 60; width <= 130; width += 6) {
    const { fitted, rest } = pdf.split(tight(['see ', { pageOf: 'end' }, ` ${words.join(' ')}`]), {
      width,
      height: 24,
    })(docOf(courier)).right
    const [first] = textsIn(typed(fitted, rest, pdf.addSection({ prefix: 'Annex' }), pdf.anchor('end'), tight('end')))
    t.is(first, ['see Annex1', ...words].join(' '))
  }
})

test('a split whose page reference outgrows it loses nothing', (t) => {
  const { fitted, rest } = pdf.split(tight(['see ', { pageOf: 'end' }, ' now']), { width: 60, height: 12 })(
    docOf(courier),
  ).right
  t.is(
    textsIn(typed(fitted, rest, pdf.addSection({ prefix: 'Annex' }), pdf.anchor('end'), tight('end')))[0],
    'see Annex1 now',
  )
})

test("a row that splits keeps all of its cells clear of one cell's footnote", (t) => {
  const row = pdf.grid([rows('a', 20), tight(['b ', { footnote: 'note' }])])
  const first = wordsIn(typed(row)).filter(({ page }) => page === 1)
  const note = first.find(({ text }) => text.endsWith('note'))
  t.true(first.every(({ text, y }) => !text.startsWith('a') || y < note.y - 12))
  t.deepEqual(warningsOf(row), [])
})

test('an anchor in a footnote is on the page of that note', (t) => {
  const noted = tight(['b', { footnote: [pdf.anchor('z'), tight('note')] }])
  t.is(textsIn(typed(tight(['see ', { pageOf: 'z' }]), pdf.addPage(), noted))[0], 'see 2')
})

test('a long part of a line wraps, and leaves a short one whole', (t) => {
  placed(t, pdf.lineParts({ left: numbered('word', 12).join(' '), right: 'Page 128' }), {
    Page: [1, 232, 32],
    128: [1, 262, 32],
  })
})

test('a cell stays on its line beside a float if it fits, and else starts a line below it', (t) => {
  const beside = (width) => [
    pdf.float({ side: 'right', width: 60, gap: 0 }, rows('f', 3)),
    pdf.write('Name '),
    pdf.cell('c', { width, padding: 0 }),
  ]
  placed(t, beside(170), { c: [1, 50, 20] })
  placed(t, beside(171), { c: [1, 20, 56] })
})

test('an empty item of a list has a line for its marker', (t) => {
  placed(t, pdf.list([pdf.seq(), 'b'], { numbering: 'arabic', gap: 0 }), { '1.': [1, 20, 20], '2.': [1, 20, 32] })
})

test('a kept heading stays with the float beside it', (t) => {
  const kept = pdf.keepWithNext(pdf.float({ width: 60, gap: 0 }, rows('f', 3)), tight('h'))
  const next = tight(numbered('p', 4).join('\n'), { orphans: 4 })
  placed(t, [rows('a', 9), kept, next], { f1: [1, 20, 128], h: [1, 80, 128], p1: [2, 20, 20] })
})

test('the chapters of a book with contents are laid out twice', (t) => {
  let runs = 0
  const chapters = numbered('c', 30).map((title) => [pdf.addPage(), pdf.heading(title), tight('text')])
  const pages = textsIn(
    typed(
      pdf.tableOfContents({ leader: '' }),
      chapters,
      pdf.withDoc(() => void runs++),
    ),
  )
  t.is(runs, 2)
  t.true(pages.at(-31).endsWith(`c30 ${pages.length}`))
})
