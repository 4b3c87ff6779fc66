import { cached } from '../../core/cache.js'
import { fail, show } from '../../core/errors.js'
import type { Hyphenate } from '../../core/style.js'

// Liang's method, as in TeX (The TeXbook, appendix H). The packages that have it take only patterns of their own making.

interface Patterns {
  /** For each string of letters, the levels before, between and after them. */
  readonly levels: ReadonlyMap<string, readonly number[]>
  readonly longest: number
  readonly exceptions: ReadonlyMap<string, readonly number[]>
}

const wordsIn = (source: string): string[] => source.split(/\s+/).filter(Boolean)

const offsetsOf = (parts: readonly string[]): number[] => {
  let offset = 0
  return parts.slice(0, -1).map(({ length }) => (offset += length))
}

/** A .tex file with \patterns and \hyphenation, or a bare list in which a word with hyphens is an exception. */
const readPatterns = (source: string): Patterns => {
  const text = source.replace(/%.*/g, '')
  const inside = (command: string): string[] =>
    wordsIn(Array.from(text.matchAll(new RegExp(`\\\\${command}\\s*\\{([^}]*)\\}`, 'g')), ([, list]) => list).join(' '))
  const listed = text.includes('\\patterns') ? inside('patterns') : wordsIn(text)
  const [patterns, words] = [listed.filter((entry) => /\d/.test(entry)), listed.filter((entry) => !/\d/.test(entry))]
  const wrong = listed.find((entry) => /[\\{}^=/<>\p{Cc}\uFFFD]|\d\d/u.test(entry))
  if (wrong !== undefined || patterns.length === 0)
    fail(
      'argument',
      wrong === undefined ? 'hyphenation.patterns holds no pattern.' : `${show(wrong)} is no hyphenation pattern.`,
      "Give TeX's patterns as plain Unicode text, such as 'hy3ph he2n'.",
    )
  const levels = new Map(
    patterns.map((pattern) => [pattern.replace(/\d/g, ''), pattern.split(/\D/).map(Number)] as const),
  )
  const exceptions = [...words, ...inside('hyphenation')].map((word) => word.toLowerCase().split('-'))
  return {
    levels,
    longest: [...levels.keys()].reduce((most, { length }) => Math.max(most, length), 0),
    exceptions: new Map(exceptions.map((parts) => [parts.join(''), offsetsOf(parts)])),
  }
}

const pointsIn = ({ levels, longest, exceptions }: Patterns, word: string): readonly number[] => {
  // Letter by letter, so that offsets hold where lower case would be longer.
  const lower = Array.from(word, (letter) => letter.toLowerCase().slice(0, letter.length)).join('')
  const padded = `.${lower}.`
  const found = Array<number>(padded.length + 1).fill(0)
  for (let from = 0; from < padded.length; from++)
    for (let to = from + 1; to <= Math.min(padded.length, from + longest); to++)
      levels
        .get(padded.slice(from, to))
        ?.forEach((level, at) => (found[from + at] = Math.max(found[from + at] ?? 0, level)))
  return exceptions.get(lower) ?? found.flatMap((level, at) => (level % 2 === 1 ? [at - 1] : []))
}

/** Parsing takes some milliseconds, and the same patterns are given to many paragraphs. */
export const byPatterns = cached(20, (source: string): Hyphenate => {
  const patterns = readPatterns(source)
  return cached(20_000, (word: string) => pointsIn(patterns, word))
})

export const byParts =
  (split: (word: string) => readonly string[]): Hyphenate =>
  (word) =>
    offsetsOf(split(word))
