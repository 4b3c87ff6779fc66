import type { Placement } from '../../core/annotation.js'
import { once } from '../../core/cache.js'
import type { Whole } from '../../core/content-op.js'
import { fail, show } from '../../core/errors.js'
import type { Font } from '../../core/font.js'
import { zoomOf } from '../../core/geometry.js'
import type { Ref, Text } from '../../core/objects.js'
import type { State } from '../../core/state.js'
import type { Style } from '../../core/style.js'
import { chooseFont, isColorFont, winAnsiCode, writeFieldFont } from '../../kit.js'
import { defaultAppearance } from '../annotations/lettering.js'

// The font in which a reader sets what is typed into a field, and which characters it has.

const codePointsOf = (text: string): number[] => Array.from(text, (character) => character.codePointAt(0) ?? 0)

const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, step) => from + step)

const isWestern = (codePoint: number): boolean => winAnsiCode(String.fromCodePoint(codePoint)) !== undefined

/** The last character of Windows-1252. */
const TRADE_MARK = 0x2122

const western = once(() => range(0x20, TRADE_MARK).filter(isWestern))

/** Some readers go by these names alone. */
const USUAL_NAMES = new Map([
  ['Helvetica', 'Helv'],
  ['Times-Roman', 'TiRo'],
  ['Courier', 'Cour'],
])

const repertoireOf = ({ face: { program } }: Font, others: ReadonlySet<number>): number[] =>
  program.kind === 'subset' || (program.kind === 'named' && !program.symbolic)
    ? [...new Set([...western(), ...others])].sort((a, b) => a - b)
    : [
        ...range(0x20, 0xd7ff),
        ...range(0xe000, 0xfffd),
        ...[...others].filter((point) => point > 0xffff).sort((a, b) => a - b),
      ]

interface Used {
  readonly name: string
  readonly font: Font
  readonly others: Set<number>
}

/** The fonts of the entry DR (ISO 32000-1, table 218). Each is written at the end, with all that its fields need. */
const usedIn = (whole: Whole): Map<string, Used> =>
  whole.file.once(usedIn, () => {
    const used = new Map<string, Used>()
    const entry = ({ name, font, others }: Used): [string, Ref] => [
      name,
      writeFieldFont(whole.file, font, repertoireOf(font, others)),
    ]
    whole.file.atEnd(() => ({ AcroForm: { DR: { Font: Object.fromEntries(Array.from(used.values(), entry)) } } }))
    return used
  })

/** Gives the entry DA of a field. `shown` is what it may show from the start, and `characters` what it must be able to. */
export const typingFont = (
  state: State,
  style: Style,
  shown: string,
  characters = '',
): ((whole: Whole, place: Placement) => Text) => {
  const { font } = chooseFont(state.families, style.font, style)
  if (isColorFont(font))
    fail('font', `${font.name} is a colour font, and no reader can type in one.`, 'Give the field another font.')
  const { has, program } = font.face
  const canType = (point: number): boolean =>
    has(point) && (program.kind !== 'named' || program.code(String.fromCodePoint(point)) !== undefined)
  const missing = codePointsOf(characters).find((point) => point >= 0x20 && !canType(point))
  if (missing !== undefined)
    fail(
      'glyph',
      `${show(String.fromCodePoint(missing))} of characters cannot be typed in ${font.name}.`,
      'Give the field an embedded font that has it.',
    )
  const others = codePointsOf(shown + characters).filter(
    (point) => point >= 0x20 && !isWestern(point) && canType(point),
  )
  // The fields that need no more than Windows-1252 share a font of their own, of the kind that more readers can use.
  const key = `${font.id} ${String(others.length > 0 && program.kind === 'subset')}`
  return (whole, { matrix }) => {
    const all = usedIn(whole)
    const used = all.get(key) ?? {
      name: USUAL_NAMES.get(font.id) ?? `Field${all.size + 1}`,
      font,
      others: new Set<number>(),
    }
    all.set(key, used)
    for (const point of others) used.others.add(point)
    return defaultAppearance(used.name, zoomOf(matrix) * style.size, style.color)
  }
}
