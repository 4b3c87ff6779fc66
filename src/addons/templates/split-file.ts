import { decodeText } from '../../core/decode-text.js'
import { explaining, fail, show } from '../../core/errors.js'

// From bytes to text, and from text to rows of cells. Nothing here knows of templates.

export interface CsvRow {
  /** Where it starts, from 1. */
  readonly line: number
  readonly cells: readonly string[]
}

/** A byte order mark wins over `encoding`. */
export const textOf = (source: string | Uint8Array, encoding: string | undefined, name: string): string => {
  if (typeof source === 'string') return source.replace(/^\uFEFF/, '')
  const isMarked = /^(239,187,191|255,254|254,255)\b/.test(source.subarray(0, 3).join())
  if (encoding === undefined || isMarked)
    return decodeText(source, name, "Save it as UTF-8, or name its code page, as in encoding: 'windows-1252'.")
  return explaining(
    () => new TextDecoder(encoding, { fatal: true }).decode(source),
    () => ({ kind: 'argument', what: `${name} cannot be read as ${show(encoding)}.`, hint: 'Check the encoding.' }),
  )
}

/** RFC 4180, with any line end, and with spaces allowed before an opening quote. */
export const splitCsv = (text: string, delimiter: string): CsvRow[] => {
  const rows: CsvRow[] = []
  let row = { line: 1, cells: new Array<string>() }
  let [cell, line, quoted, blank] = ['', 1, false, true]
  for (let at = 0; at <= text.length; at++) {
    const character = text[at] ?? '\n'
    if (character === '\r' && text[at + 1] === '\n') continue
    const endsLine = character === '\n' || character === '\r'
    if (endsLine) line++
    if (quoted) {
      if (character !== '"') cell += endsLine ? '\n' : character
      else if (text[at + 1] === '"') cell += text.charAt(++at)
      else quoted = false
    } else if (endsLine || character === delimiter) {
      row.cells.push(cell)
      ;[cell, blank] = ['', true]
      if (!endsLine) continue
      rows.push(row)
      row = { line, cells: [] }
    } else if (character === '"' && blank) [cell, quoted, blank] = ['', true, false]
    else [cell, blank] = [cell + character, blank && character === ' ']
  }
  if (quoted) fail('argument', `Line ${row.line}: A quote is never closed.`, 'Close it, and double any quote inside.')
  return rows
}
