import { analyse } from 'chardet'

const SAMPLE = 100_000

/** Of chardet's 100. Below it, it has seen too few words to know a script. */
const SURE = 50

/**
 * What a few everyday words look like in each code page: the rows that hold its punctuation, kana, Hangul and most
 * used characters. Where rows are shared, the narrower comes first.
 */
const SHAPES = [
  ['shift_jis', /[\x81-\x83\x88-\x98][\x40-\x7E\x80-\xFC]/g],
  ['euc-kr', /[\xA1\xB0-\xC8][\xA1-\xFE]/g],
  ['gb18030', /[\xA1\xA3\xB0-\xD7][\xA1-\xFE]/g],
  ['euc-jp', /[\xA1\xA4\xA5\xB0-\xCF][\xA1-\xFE]/g],
  ['big5', /[\xA1\xA4-\xC6][\x40-\x7E\xA1-\xFE]/g],
] as const

const HIGH = /[\x80-\xFF]/g

const countOf = (pattern: RegExp, text: string): number => text.match(pattern)?.join('').length ?? 0

/**
 * The code pages that a text may be in, the likeliest first. Among Latin letters, a lone byte above ASCII is an accent:
 * other scripts come in runs.
 */
export const guessesFor = (bytes: Buffer): string[] => {
  const sample = bytes.subarray(0, SAMPLE)
  const text = sample.toString('latin1')
  const isLatin = 4 * countOf(/[\x80-\xFF]{3,}/g, text) <= countOf(HIGH, text)
  const found = analyse(sample)
    .map(({ name, confidence }) => ({ confidence, name: name.toLowerCase().replace(/^iso-8859-1$/, 'windows-1252') }))
    .filter(({ name }) => !name.startsWith('utf') && (isLatin || !/^(windows-125[0248]|iso-8859-[29])$/.test(name)))
  const above = (least: (name: string) => number): string[] =>
    found.filter(({ name, confidence }) => confidence > least(name)).map(({ name }) => name)
  // A few words are too little to tell one Latin code page from another.
  if (isLatin) return [...above((name) => (/^(windows|iso-8859)/.test(name) ? 30 : 60)), 'windows-1252']
  const shaped = SHAPES.filter(([, pair]) => countOf(HIGH, text.replace(pair, '')) === 0).map(([name]) => name)
  return [...above(() => SURE), ...shaped, ...above(() => 0), 'windows-1251']
}
