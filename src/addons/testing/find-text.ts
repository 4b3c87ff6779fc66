import { union } from '../../core/bounds.js'
import type { Role } from '../../core/content-op.js'
import { isDoc, type Doc } from '../../core/doc.js'
import { answer, fail } from '../../core/errors.js'
import type { Rect } from '../../core/geometry.js'
import { hasTag, refuse } from '../../kit.js'
import { boxOfText, EM_BAND } from './letters.js'
import { rectAround } from './outline.js'
import { finished, onPage, type PageRect } from './placed.js'
import { readingsOf, type Gap, type Reading, type ReadLetter, type TextLine } from './reading.js'

/** Its box is around as much of it as is on the page where it starts. */
export interface TextMatch extends PageRect {
  readonly text: string
  /** That of its first letter. Headers, footers and watermarks are `'furniture'`. */
  readonly role: Role
  /** One for each line that it is on. */
  readonly boxes: readonly PageRect[]
}

interface Search {
  readonly pattern: RegExp
  readonly gaps: Readonly<Record<Gap, string>>
}

const UNSEEN = /[\u00AD\u200B\u2060\u2063\uFEFF]/g

const searchFor = (wanted: unknown): Search => {
  if (hasTag(wanted, 'RegExp')) {
    // The tag says that it is one.
    const { source, flags } = wanted as RegExp
    const pattern = new RegExp(source, `${flags.replace(/[gy]/g, '')}g`)
    return { pattern, gaps: { space: ' ', likelySpace: ' ', likelyNothing: '', hyphen: '' } }
  }
  const words = typeof wanted === 'string' ? wanted.replace(UNSEEN, '').match(/\S+/g) : undefined
  if (!words) refuse(wanted, 'The text to find', 'a string that is not blank, or a RegExp')
  // A string can be tried both ways where a gap is in doubt: \n may be a space or nothing, and \r a hyphen or nothing.
  const literal = (one: string): string => (one === '-' ? '[-\r]' : one.replace(/[$()*+.?[\\\]^{|}]/, '\\$&'))
  // An accent may be part of its letter or follow it, and looks the same.
  const formsOf = (word: string): string[] =>
    [...new Set([word, word.normalize('NFC'), word.normalize('NFD')])].map((form) =>
      Array.from(form, literal).join('[\n\r]?'),
    )
  const source = words.map((word) => `(?:${formsOf(word).join('|')})`).join('[ \n]')
  return {
    pattern: new RegExp(source, 'g'),
    gaps: { space: ' ', likelySpace: '\n', likelyNothing: '\n', hyphen: '\r' },
  }
}

/** The text with single spaces, and the letter that each of its code units comes from. */
const spell = (reading: Reading, gaps: Search['gaps']): readonly [string, (ReadLetter | undefined)[]] => {
  const [units, letters] = [new Array<string>(), new Array<ReadLetter | undefined>()]
  for (const part of reading) {
    const [text, letter] =
      typeof part === 'string' ? [gaps[part]] : [part.text.replace(UNSEEN, '').replace(/\s/g, ' '), part]
    for (const unit of text.split(''))
      if (unit.trim() !== '' || (units.at(-1) ?? '').trim() !== '') {
        units.push(unit)
        letters.push(letter)
      }
  }
  return [units.join('').trimEnd(), letters]
}

const matchOf = (text: string, letters: readonly ReadLetter[]): TextMatch[] => {
  const lines = new Map<TextLine, Rect>()
  for (const { placed, line, left, right } of letters) {
    const outline = onPage(placed, boxOfText(placed.op, left, right, EM_BAND))
    const box = outline.length > 0 ? union(lines.get(line), rectAround(outline)) : undefined
    if (box) lines.set(line, box)
  }
  const boxes = Array.from(lines, ([{ page }, box]) => ({ page, ...box }))
  const [[first], [letter]] = [boxes, letters]
  if (!first || !letter) return []
  const around = boxes.reduce<Rect | undefined>((all, box) => (box.page === first.page ? union(all, box) : all), first)
  return [{ text, ...first, ...around, role: letter.placed.op.role, boxes }]
}

const matchesIn = (reading: Reading, { pattern, gaps }: Search): TextMatch[] => {
  const [text, letters] = spell(reading, gaps)
  return Array.from(text.matchAll(pattern)).flatMap(({ 0: found, index }) => {
    const own = letters.slice(index, index + found.length).filter((letter) => letter !== undefined)
    return matchOf(found, own)
  })
}

/**
 * Every place where a text shows, by page, and within a page in the order of reading. It is found across spans, lines
 * and pages, and through the hyphens that layout has added. Any white space counts as one space. It throws if the
 * document failed.
 *
 * @example
 * findText('net total')(pipe(createDoc(), paragraph('The net total'))) // [{ text, page: 1, x, y, width, height, … }]
 */
export const findText: (wanted: string | RegExp) => (doc: Doc) => readonly TextMatch[] = (...given) => {
  const [wanted] = given
  // The function that such a call would give is truthy and has a length of 1, so its test would pass on any document.
  if (given.some(isDoc))
    answer('findText', () => fail('argument', 'The Doc is given too early.', 'Write findText(text)(doc).'))
  return (doc) =>
    answer('findText', () => {
      const [search, pages] = [searchFor(wanted), finished(doc).pages]
      const asWanted = (match: TextMatch): TextMatch =>
        typeof wanted === 'string' ? { ...match, text: wanted } : match
      return readingsOf(pages)
        .flatMap((reading) => matchesIn(reading, search).map(asWanted))
        .sort((a, b) => a.page - b.page)
    })
}
