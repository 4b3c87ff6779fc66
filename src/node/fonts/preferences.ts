// Many fonts have a character. These lists say which of them look right beside a sans-serif face, on any system.

/** Han characters have other shapes in each of these. */
const EAST_ASIAN = {
  ja: /^(Noto Sans( CJK)? JP|Source Han Sans( JP)?|Hiragino (Sans|Kaku Gothic ProN)|Yu Gothic|Meiryo|IPA(ex|P)Gothic)$/,
  ko: /^(Noto Sans( CJK)? KR|Source Han Sans KR?|Apple SD Gothic Neo|Malgun Gothic|NanumGothic)$/,
  hant: /^(Noto Sans( CJK)? TC|Source Han Sans T[CW]|PingFang TC|Heiti TC|Microsoft JhengHei)$/,
  hans: /^(Noto Sans( CJK)? SC|Source Han Sans (SC|CN)|PingFang SC|Hiragino Sans GB|Heiti SC|Microsoft YaHei|WenQuanYi \w+ Hei)$/,
}

/** Frequent characters that simplified Chinese and Japanese both write in another way. */
const TRADITIONAL = /[們這說來對會學國體與從點將當關發經實應裡還麼為臺灣權歡]/

const eastAsianOf = (text: string, lang = ''): keyof typeof EAST_ASIAN => {
  if (/^ja\b/i.test(lang)) return 'ja'
  if (/^ko\b/i.test(lang)) return 'ko'
  if (/^(yue|zh-(hant|tw|hk|mo))\b/i.test(lang)) return 'hant'
  if (/^zh\b/i.test(lang)) return 'hans'
  if (/[\p{Script=Hira}\p{Script=Kana}]/u.test(text)) return 'ja'
  if (/\p{Script=Hang}/u.test(text)) return 'ko'
  return TRADITIONAL.test(text) ? 'hant' : 'hans'
}

const ALL_ROUND = /^(Segoe UI|Helvetica Neue|Arial|DejaVu Sans|Liberation Sans)$/
const NOTO_SCRIPT = /^Noto Sans (?!.*\b(UI|Mono|Display|CJK|Math|Symbols2?|Unjoined)\b)/
const OF_A_SYSTEM =
  /^(Nirmala UI|Leelawadee UI|Myanmar Text|Ebrima|Gadugi|Geeza Pro|Arial Hebrew|Thonburi|Kohinoor .+|.+ Sangam MN)$/

/** The kinds of character for which fonts are chosen apart, in the order in which their fonts are tried. */
export const KINDS = ['emoji', 'alphabet', 'eastAsian', 'script', 'symbol'] as const

export type Kind = (typeof KINDS)[number]

/** Patterns for the names of families, the best first. */
export const preferredFor = (kind: Kind, text: string, lang: string | undefined): readonly RegExp[] => {
  switch (kind) {
    case 'emoji':
      return [/^(Noto|Apple) Color Emoji$/, /Emoji|Twemoji/]
    case 'alphabet':
      return [/^Noto Sans$/, ALL_ROUND]
    case 'eastAsian':
      return [EAST_ASIAN[eastAsianOf(text, lang)], ...Object.values(EAST_ASIAN)]
    case 'script':
      return [NOTO_SCRIPT, OF_A_SYSTEM, ALL_ROUND, /^Noto /]
    case 'symbol':
      return [
        /^Noto Sans$/,
        /^(Segoe UI Symbol|Apple Symbols|DejaVu Sans)$/,
        /^Noto Sans (Symbols ?2?|Math)$/,
        ALL_ROUND,
      ]
  }
}

/** These have nearly every character, but as coarse pixels that are not shaped. */
export const LAST_CHOICE = /unifont/i
