// Unicode's own test files, run through the public operations, in a font that has every character.
import { readFileSync } from 'node:fs'
import test from 'ava'
import { addFont, contentOps, createDoc, pipe, seq, setCursor, setFont, text, write } from 'foldpdf'
import { FONTS } from '../support/fixtures.js'
import { withEveryCharacter } from '../support/font-files.js'
import { isDocumented } from './scores.js'

const WIDTH = 5000
const blank = pipe(
  createDoc({ unit: 'pt', format: [WIDTH, 500], margin: 0 }),
  addFont('All', withEveryCharacter(FONTS.serif, 50)),
  setFont('All', { size: 10 }),
)

const casesOf = (path) =>
  readFileSync(`/usr/share/unicode/${path}`, 'utf8')
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim())
    .filter(Boolean)

const character = (hex) => String.fromCodePoint(parseInt(hex, 16))

/** Characters that take room, and so have a place that can be seen. */
const shows = (one) => !/[\p{M}\p{Cc}\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}]/u.test(one)

/** Each character is a span whose colour is its index. */
const spansOf = (characters) =>
  characters.map((one, index) => ({ text: one, color: { cmyk: [0, 0, 0, index / 1000] } }))
const placesOf = (op) =>
  contentOps(op(blank))
    .filter(({ kind }) => kind === 'text')
    .map(({ x, y, width, color }) => ({ x, y, width, index: Math.round(color.components[3] * 1000) }))

test('BidiCharacterTest', (t) => {
  const cases = casesOf('BidiCharacterTest.txt').map((line) => line.split(';'))
  const wrong = cases.filter(([codes, direction, , , order]) => {
    const characters = codes.split(' ').map(character)
    const op = text(spansOf(characters), { x: 0, y: 50, direction: ['ltr', 'rtl', 'auto'][direction] })
    const seen = placesOf(op)
      .filter(({ index }) => shows(characters[index]))
      .sort((a, b) => a.x - b.x)
    const expected = order.split(' ').filter((index) => shows(characters[index]))
    return seen.map(({ index }) => index).join() !== expected.join()
  })
  t.log(wrong.slice(0, 20).map(([codes, direction]) => `${codes}; ${direction}`))
  isDocumented(t, 'BidiCharacterTest', cases.length, cases.length, cases.length - wrong.length)
})

test('LineBreakTest', (t) => {
  const cases = casesOf('auxiliary/LineBreakTest.txt').map((line) => {
    const parts = Array.from(line.matchAll(/([×÷]) (\w+)/g))
    return { line, characters: parts.map((part) => character(part[2])), breaks: parts.map((part) => part[1] === '÷') }
  })
  // Control characters and lone surrogates are refused, and with fewer than two that show, no break can be seen.
  const usable = cases.filter(
    ({ characters }) =>
      !/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(characters.join(' ')) && characters.filter(shows).length > 1,
  )
  const wrong = usable.filter(({ characters, breaks }) => {
    const written = (x) => placesOf(seq(setCursor({ x }), write(spansOf(characters), { direction: 'ltr' })))
    let end = 0
    const unbroken = written(0)
      .map(({ index, width }) => ({ index, end: (end += width) }))
      .filter(({ index }) => shows(characters[index]))
    // With room for all up to a character but its last point, it starts the second line only if a break is allowed there.
    return unbroken.slice(1).some(({ index, end }, at) => {
      const places = written(WIDTH - end + 1)
      const [a, b] = [unbroken[at].index, index].map((wanted) => places.find((place) => place.index === wanted)?.y)
      return (a !== b) !== breaks.slice(unbroken[at].index + 1, index + 1).includes(true)
    })
  })
  t.log(wrong.map(({ line }) => line).join('\n'))
  isDocumented(t, 'LineBreakTest', cases.length, usable.length, usable.length - wrong.length)
})
