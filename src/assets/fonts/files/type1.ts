import { concat, fromLatin1, toLatin1, viewOf } from '../../../core/bytes.js'
import { integerOf } from './inline-subroutines.js'
import { damagedFont, need } from './sfnt.js'

// A Type 1 font file (Adobe Type 1 Font Format, chapters 2 and 7), read only as far as it takes to list its glyphs
// and to leave some of them out.

export interface Type1File {
  /** The part that is not encrypted. */
  readonly header: string
  readonly glyphNames: ReadonlySet<string>
  /** The width that a glyph's own code gives it, in the font's units. */
  readonly widthOf: (name: string) => number | undefined
  /** The clear, encrypted and closing parts of a font with these glyphs, or else with all. */
  readonly subset: (names?: readonly string[]) => readonly [Uint8Array, Uint8Array, Uint8Array]
}

const SEGMENT = { marker: 0x80, header: 6, end: 3 }

/** A PFB file is a PFA file in segments, whose encrypted part is not in hexadecimal. */
const joinSegments = (bytes: Uint8Array): Uint8Array => {
  const parts: Uint8Array[] = []
  for (let at = 0; bytes[at] === SEGMENT.marker && bytes[at + 1] !== SEGMENT.end;) {
    need(bytes, at + SEGMENT.header, 'segment')
    const end = at + SEGMENT.header + viewOf(bytes).getUint32(at + 2, true)
    need(bytes, end, 'segment')
    parts.push(bytes.subarray(at + SEGMENT.header, end))
    at = end
  }
  return parts.length > 0 ? concat(parts) : bytes
}

const KEYS = { eexec: 55665, charstring: 4330 }

const crypt = (bytes: Uint8Array, start: number, decrypts: boolean): Uint8Array => {
  let key = start
  return bytes.map((byte) => {
    const other = byte ^ (key >> 8)
    key = (((decrypts ? byte : other) + key) * 52845 + 22719) % 0x10000
    return other
  })
}

const encryptedPart = (text: string): Uint8Array => {
  if (!/^[\da-f]{4}/i.test(text)) return toLatin1(text)
  const pairs = /^[\da-f\s]*/i.exec(text)?.[0].replace(/\s/g, '').match(/../g) ?? []
  return Uint8Array.from(pairs, (pair) => parseInt(pair, 16))
}

interface Charstring {
  readonly name: string
  readonly source: string
  readonly code: string
}

/** The entries of the CharStrings dictionary, and what comes before and after them. */
const readCharstrings = (text: string): { before: string; entries: Charstring[]; after: string } => {
  const opening = /\/CharStrings\s+\d+\s+dict\s+dup\s+begin/.exec(text) ?? damagedFont('its glyphs cannot be found')
  const entries: Charstring[] = []
  const [head, tail] = [/\s*\/(\S+)\s+(\d+)\s+\S+ /y, /\s*(?:noaccess\s+)?[^\s/]+/y]
  const start = opening.index + opening[0].length
  let at = start
  for (let match; (head.lastIndex = at), (match = head.exec(text)); at = tail.lastIndex) {
    tail.lastIndex = head.lastIndex + Number(match[2])
    const code = text.slice(head.lastIndex, tail.lastIndex)
    if (!tail.test(text)) damagedFont('it is truncated in the middle of a glyph')
    entries.push({ name: match[1] ?? '', source: text.slice(at, tail.lastIndex), code })
  }
  const end = text.indexOf('closefile', at)
  if (end < 0) damagedFont('it is truncated before the end of its glyphs')
  return { before: text.slice(0, start), entries, after: `${text.slice(at, end)}closefile\n` }
}

/** The command "seac" makes a glyph of two others, a letter and an accent, which are among these. */
const SEAC = '\x0C\x06'
const PARTS_OF_SEAC =
  /^([A-Za-z]|dotlessi|AE|ae|[Oo]slash|grave|acute|circumflex|tilde|macron|breve|dotaccent|dieresis|ring|cedilla|hungarumlaut|ogonek|caron|comma|period|quote\w+)$/

const COMMANDS = { escape: 12, hsbw: 13, sbw: 7, div: 12 }

/** 6.2 and 6.4. A glyph starts with its bearings and widths, which can be quotients. */
const widthIn = (code: Uint8Array): number | undefined => {
  const stack: number[] = []
  for (let at = 0; at + 1 < code.length;) {
    const [byte = 0, next] = code.subarray(at, at + 2)
    if (byte === COMMANDS.escape && next === COMMANDS.div) stack.push(stack.splice(-2).reduce((a, b) => a / b))
    else if (byte < 32) return byte === COMMANDS.hsbw ? stack[1] : next === COMMANDS.sbw ? stack[2] : undefined
    else stack.push(byte === 255 ? viewOf(code).getInt32(at + 1) : integerOf(code.subarray(at)))
    at += byte === 255 ? 5 : byte >= 247 || byte < 32 ? 2 : 1
  }
  return undefined
}

const CLOSING = toLatin1(`\n${`${'0'.repeat(64)}\n`.repeat(8)}cleartomark\n`)

export const readType1 = (bytes: Uint8Array): Type1File => {
  const text = fromLatin1(joinSegments(bytes))
  const eexec = /currentfile\s+eexec[ \t\r\n]+/.exec(text) ?? damagedFont('it ends before its encrypted part')
  const header = text.slice(0, eexec.index + eexec[0].length)
  const plain = fromLatin1(crypt(encryptedPart(text.slice(header.length)), KEYS.eexec, true))
  const { before, entries, after } = readCharstrings(plain)
  const isComposed = ({ code }: Charstring): boolean =>
    fromLatin1(crypt(toLatin1(code), KEYS.charstring, true)).includes(SEAC)
  const glyphNames = new Set(entries.map(({ name }) => name))
  return {
    header,
    glyphNames,
    widthOf: (wanted) => {
      const { code = '' } = entries.find(({ name }) => name === wanted) ?? {}
      const noise = Number(/\/lenIV\s+(\d+)/.exec(before)?.[1] ?? 4)
      return widthIn(crypt(toLatin1(code), KEYS.charstring, true).subarray(noise))
    },
    subset: (names) => {
      const wanted = new Set(names ?? glyphNames).add('.notdef')
      const composes = entries.some((entry) => wanted.has(entry.name) && isComposed(entry))
      const kept = entries.filter(({ name }) => wanted.has(name) || (composes && PARTS_OF_SEAC.test(name)))
      const body = `${before}${kept.map(({ source }) => source).join('')}${after}`
      return [toLatin1(header), crypt(toLatin1(body), KEYS.eexec, false), CLOSING]
    },
  }
}
