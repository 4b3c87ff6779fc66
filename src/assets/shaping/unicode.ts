import { cached, once } from '../../core/cache.js'

/** Characters that show nothing. No font needs a glyph for them. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu

export const withoutInvisibles = (text: string): string => text.replace(INVISIBLE, '')

/** The invisible characters that steer breaks and directions. The others, such as joiners, belong to the spelling. */
const LAYOUT_CONTROLS = /[\u00AD\u061C\u200B\u200E\u200F\u202A-\u202E\u2060-\u206F\uFEFF]/g

/** What a reader copies out of a text. */
export const copied = (text: string): string => text.replace(LAYOUT_CONTROLS, '')

const EXTENDS = String.raw`[\p{M}\p{Emoji_Modifier}\u200C\u1160-\u11FF\u{E0020}-\u{E007F}]|\u200D\p{Extended_Pictographic}?`

/** A character with what extends it: the least that must come from one font. The bound keeps normalising linear. */
export const clusterPattern = once(() => new RegExp(String.raw`[\n\t]|(?:\p{RI}{2}|[^])(?:${EXTENDS}){0,100}`, 'gu'))

const startsWithExtension = once(() => new RegExp(`^(?:${EXTENDS})`, 'u'))

/** Whether the text goes on with a cluster that began before it. */
export const continuesCluster = (text: string): boolean =>
  text.charCodeAt(0) >= 0x300 && startsWithExtension().test(text)

/** The scripts whose letters join. */
const CURSIVE = ['Arab', 'Syrc', 'Nkoo', 'Mand', 'Mong', 'Adlm', 'Rohg']

/** The scripts whose letters stand in a row, within the height of Latin ones. */
const SIMPLE = [
  'Latn',
  'Hani',
  'Hira',
  'Kana',
  'Hang',
  'Cyrl',
  'Grek',
  'Hebr',
  'Armn',
  'Geor',
  'Ethi',
  'Bopo',
  'Cher',
  'Cans',
]

const OTHERS = 'Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo Khmr Mymr Tibt Thaa Cakm Java Gran'.split(
  ' ',
)

const UNLISTED = 'Zzzz'

const scriptPatterns = once(() =>
  [...SIMPLE, ...CURSIVE, ...OTHERS].map((code) => [code, new RegExp(`\\p{Script=${code}}`, 'u')] as const),
)

/** The ISO 15924 code of a character's script; empty for one that takes the script of its neighbours. */
export const scriptOf = cached(50_000, (codePoint: number): string => {
  const character = String.fromCodePoint(codePoint)
  if (/[\p{Script=Common}\p{Script=Inherited}\p{Co}\p{Cs}]/u.test(character)) return ''
  return scriptPatterns().find(([, pattern]) => pattern.test(character))?.[0] ?? UNLISTED
})

export const hasScript = (text: string): boolean => {
  for (const character of text) if (scriptOf(character.codePointAt(0) ?? 0) !== '') return true
  return false
}

export const isCursive = (script: string): boolean => CURSIVE.includes(script)

/** Whether a script needs shaping, and stacks its letters higher and deeper than Latin. */
export const isComplex = (script: string): boolean => script !== 'Latn' && !SIMPLE.includes(script)

export const lastCharacter = (text: string): string =>
  text.slice((text.codePointAt(text.length - 2) ?? 0) > 0xffff ? -2 : -1)
