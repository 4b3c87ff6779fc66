import { bytesOfText } from '../../core/budget.js'
import { checkCells, checkColumns, MOST_COLUMNS, MOST_DEPTH } from './limits.js'
import { LOCATED_DEPTH } from './parse-json.js'
import { BOX, objectBytes, onPages, rowBytes, sliceBytes, SLICED_LENGTH, SLOT, widthOf, type Room } from './room.js'
import { decodedText } from './source-text.js'

// These only count, which is many times faster than parsing. So a file that is too large is refused at once.

const [QUOTE, LINE_FEED, SPACE, BACKSLASH, COMMA, COLON, POINT] = [34, 10, 32, 92, 44, 58, 46]
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125]

/** Takes room for the rows of CSV and for their text. Rows that are blank take none. */
export const weighCsv = (parts: Iterable<string>, delimiter: string, room: Room): void => {
  const separator = delimiter.charCodeAt(0)
  // A value that starts with a quote goes on until the quotes are even.
  const value = { length: 0, isQuoted: false, isOpen: false }
  const row = { cells: 0, isFilled: false }
  let allCells = 0
  for (const part of parts) {
    const width = widthOf(part)
    let [bytes, isKept] = [0, false]
    for (let at = 0; at < part.length; at++) {
      const code = part.charCodeAt(at)
      if (code === QUOTE && (value.isQuoted || value.length === 0)) {
        value.isQuoted = true
        value.isOpen = !value.isOpen
      } else if (value.isOpen || (code !== separator && code !== LINE_FEED)) {
        if (code !== SPACE || value.length > 0) value.length++
      } else {
        bytes += sliceBytes(value.length, width)
        isKept ||= value.length >= SLICED_LENGTH
        row.isFilled ||= value.length > 0
        row.cells++
        value.length = 0
        value.isQuoted = false
        if (code !== LINE_FEED) continue
        checkColumns(row.cells)
        if (row.isFilled) bytes += rowBytes(row.cells)
        if (row.isFilled) allCells += row.cells
        row.cells = 0
        row.isFilled = false
      }
    }
    // The header is no part of the count.
    checkCells(allCells - MOST_COLUMNS)
    room.take(bytes + (isKept || value.length >= SLICED_LENGTH ? onPages(part.length * width) : 0))
  }
}

/** An object that gets its keys one by one becomes a hash table after this many. */
const FAST_KEYS = 19

/** What a reader notes about a record: its line, and its place in the list. */
const NOTE = 130

/** A list grows by half, from 17 places. */
const listBytes = (items: number): number => 48 + SLOT * Math.max(17, 1.5 * items)

/** Takes room for the values of JSON or JSON Lines. */
const weighJson = (text: string, room: Room): void => {
  const outer: number[] = []
  let [items, string, bytes, longest] = [0, 0, 0, 0]
  for (let at = 0; at < text.length && outer.length <= MOST_DEPTH; at++) {
    const code = text.charCodeAt(at)
    if (code === QUOTE) {
      const start = at++
      let escapes = 0
      for (; at < text.length && text.charCodeAt(at) !== QUOTE && text.charCodeAt(at) !== LINE_FEED; at++)
        if (text.charCodeAt(at) === BACKSLASH) [at, escapes] = [at + 1, escapes + 1]
      // A string with escapes is no part of the text, but a copy.
      string = sliceBytes(at - start - 1, 1) + (escapes > 0 ? at - start : 0)
      bytes += string
    } else if (code === COLON) [bytes, string] = [bytes - string, 0]
    else if (code === COMMA) items++
    else if (code === POINT) bytes += BOX
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      outer.push(items)
      items = 1
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      bytes += code === CLOSE_LIST ? listBytes(items) : objectBytes(items, FAST_KEYS)
      longest = Math.max(longest, items)
      items = outer.pop() ?? 0
      room.take(bytes + (outer.length < LOCATED_DEPTH ? NOTE : 0))
      bytes = 0
    }
  }
  // A list that grows is there twice for a moment, and one that is never closed is built all the same.
  room.take(
    bytes +
      SLOT * longest +
      outer.reduce((sum, count) => sum + listBytes(count), 0) +
      (outer.length > 0 ? listBytes(items) : 0),
  )
}

/** The text of a file of JSON for which there is room. */
export const weighedJson = (file: string | Uint8Array, encoding: string | undefined, room: Room): string => {
  const text = decodedText(file, encoding)
  // Long text that is decoded from bytes lies outside the heap.
  if (typeof file === 'string') room.take(bytesOfText(text))
  weighJson(text, room)
  return text
}
