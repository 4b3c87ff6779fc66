// The structure tree of generated documents, as the conformance checker reads it through MuPDF.
import assert from 'node:assert/strict'
import { buffer } from 'node:stream/consumers'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { structureOf } from '../support/conformance/index.js'
import * as nestings from '../properties/nestings.js'
import { arbPipeline, blankOf, build, law } from '../properties/pipelines.js'

const TAGGED = { tagged: true }

/** In the order of reading, without the markers of lists and notes. Only the edge of an element adds a space. */
const textOf = ({ type, kids, text = '' }) => {
  if (!kids) return text
  return type === 'Reference' || type === 'Lbl' ? ' ' : ` ${kids.map(textOf).join('')} `
}

test(
  'in containers of any depth each word is read once, whole and in its order, and a note after its mark',
  law([nestings.arbBlank, nestings.arbNodes], (size, nodes) => {
    const { op, words } = nestings.build(nodes)
    const read = structureOf(pdf.renderOrThrow(op(nestings.blankOf(size)), TAGGED)).map(textOf)
    assert.deepEqual(read.join('').match(/\S+/g) ?? [], words)
  }),
)

const leaves = (node) => (node.kids ? (node.type === 'Figure' ? [] : node.kids.flatMap(leaves)) : [node.text ?? ''])

/** Latin letters, which neither shaping nor the direction of a line changes. */
const lettersOf = (texts) => [...texts.join('').replace(/[^a-zA-Z]/g, '')].sort().join('')

/** These draw words that are not among their spans. */
const WORDY = /"kind":"(report|maxLines)"/

test(
  'the tree has the text of the spans once, and is the same in a stream',
  law([arbPipeline, fc.nat(7)], async ({ page, items }, before) => {
    const built = items.map((item) => build([item]))
    const ops = built.map(({ op }) => op)
    const plain = pdf.renderOrThrow(pdf.seq(ops)(blankOf(page)), TAGGED)
    const tree = structureOf(plain)
    if (!WORDY.test(JSON.stringify(items)))
      assert.equal(
        lettersOf(tree.flatMap(leaves)),
        lettersOf(built.flatMap(({ spans }) => spans.map(({ text }) => text))),
      )
    const start = pdf.seq(ops.slice(0, before))(blankOf(page))
    assert.deepEqual(structureOf(await buffer(pdf.renderStream(start, ops.slice(before), TAGGED))), tree)
  }),
)
