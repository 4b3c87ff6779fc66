import type { Arbitrary } from 'fast-check'
import type { TextStyle } from '../../../kit.js'
import { fc, listOf, merged, points, record, someOf } from './choices.js'

export interface SampleSpan {
  readonly text: string
  readonly style: TextStyle
}

export interface TextArbitraries {
  /** One that every font has, with kerning pairs, ligatures and signs that PDF must escape among them. */
  readonly word: Arbitrary<string>
  /** Up to `most` words, with line ends, tabs, soft hyphens and words that are longer than a line. */
  readonly text: (most: number) => Arbitrary<string>
  /** The name of a family. */
  readonly font: Arbitrary<string>
  readonly style: Arbitrary<TextStyle>
  /** One to three of them, each of up to `most` words, with any typography. */
  readonly spans: (most: number) => Arbitrary<SampleSpan[]>
}

const WORDS = 'a of the AVATAR office fjord To Wave 1,250.00 (net) café Łódź €42 back\\slash waffle'.split(' ')

const orNone = (style: Arbitrary<TextStyle>): Arbitrary<TextStyle> => fc.oneof(fc.constant({}), style)

const typography = orNone(
  someOf<TextStyle>({
    smallCaps: fc.boolean(),
    features: fc.constantFrom<TextStyle['features']>({ liga: false }, { tnum: true }),
    letterSpacing: fc.constantFrom('0.4pt', '5%'),
    wordSpacing: fc.constantFrom('2pt', '-5%'),
    stretch: fc.constantFrom(0.8, 1.1),
    textPosition: fc.constantFrom('normal', 'superscript', 'subscript'),
    underline: fc.constantFrom('double', 'wavy'),
    underlineThickness: fc.constantFrom('auto', '0.8pt', '8%'),
    underlineOffset: fc.constantFrom('auto', '1pt', '10%'),
    strike: fc.boolean(),
    highlight: fc.constant('yellow'),
    wordBreak: fc.constantFrom('normal', 'anywhere', 'keepAll'),
    hyphenation: fc.constant({ patterns: 'f1f a1t a1v', minAfter: 2 }),
    direction: fc.constantFrom('ltr', 'rtl'),
  }),
)

export const paragraphStyle = orNone(
  someOf<TextStyle>({
    direction: fc.constantFrom('auto', 'ltr', 'rtl'),
    lineBreaking: fc.constantFrom('greedy', 'optimal'),
    indent: fc.constant('10%'),
    hangingIndent: fc.constant('5%'),
    tabStops: fc.constantFrom(
      [{ at: '30pt' }],
      [
        { at: '50%', align: 'center' },
        { at: '100%', align: 'end' },
      ],
      [{ at: '60%', align: 'decimal' }],
    ),
  }),
)

export const alignment = fc.constantFrom('start', 'end', 'left', 'center', 'right', 'justify', 'justifyAll')

export const textArbitraries = (families: readonly string[], moreWords: readonly string[]): TextArbitraries => {
  const [word, font] = [
    fc.constantFrom(...WORDS),
    fc.constantFrom('Helvetica', 'Times', 'Courier', 'Arial', ...families),
  ]
  const spaced = (words: readonly string[]): Arbitrary<string> => fc.constantFrom(...words).map((one) => `${one} `)
  const part = fc.oneof(
    { weight: 30, arbitrary: spaced(WORDS) },
    { weight: 4, arbitrary: word },
    ...(moreWords.length > 0 ? [{ weight: 3, arbitrary: spaced(moreWords) }] : []),
    { weight: 1, arbitrary: fc.constantFrom('\n', '\r\n', '\t', '  ', 'no\u00A0break ', 'W'.repeat(70)) },
    { weight: 1, arbitrary: fc.constant('ex\u00ADtra\u00ADor\u00ADdi\u00ADnary ') },
  )
  const text: TextArbitraries['text'] = (most) => listOf(part, 0, most).map((words) => words.join(''))
  const style = someOf<TextStyle>({
    font,
    size: points(6, 13),
    bold: fc.boolean(),
    weight: fc.constantFrom(100, 300, 400, 600, 900),
    italic: fc.boolean(),
    underline: fc.boolean(),
    kerning: fc.boolean(),
    lineHeight: fc.constantFrom(1.2, 1.5),
  })
  const spans: TextArbitraries['spans'] = (most) =>
    listOf(record({ text: text(most), style: merged(style, typography) }), 1, 3)
  return { word, text, font, style, spans }
}
