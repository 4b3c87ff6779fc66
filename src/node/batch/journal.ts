import { appendFileSync, closeSync, constants, mkdirSync, openSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { attempt } from '../../core/errors.js'
import { isArray, isRecord } from '../../ops/read/reader.js'
import { onFile } from '../on-file.js'
import type { Trace } from './traces.js'

// The journal has a line for each file that was written: a tab, a note as JSON, a carriage return, and then a digest,
// the file's size and its name. The first release writes only the last three, and takes the return for the start of a
// line, so either reads what the other wrote.

const JOURNAL = '.foldpdf-done'

/** What a record was seen to depend on. */
export interface Note {
  /** The same for the records of one run. */
  readonly run: string
  /** Of the record and of those files of the kit that count whether it read them or not. */
  readonly digest: string
  readonly traces: readonly Trace[]
}

export interface Line {
  /** Of the record and the whole kit. */
  readonly digest: string
  readonly size: number
  readonly note: Note | undefined
}

export interface Journal {
  /** The last line for each name, as it was when the journal was opened. */
  readonly lines: ReadonlyMap<string, Line>
  /** All of them, also those of lines that no longer count and of records that failed. */
  readonly notes: readonly Note[]
  readonly add: (name: string, line: Line) => void
  readonly addNote: (note: Note) => void
  readonly close: () => void
}

const isNote = (value: unknown): value is Note =>
  isRecord(value) &&
  isArray(value.traces) &&
  value.traces.every((trace) => isArray(trace) && typeof trace[1] === 'string')

const noteOf = (json: string): Note | undefined => {
  const parsed = attempt('', (): unknown => JSON.parse(json))
  return parsed._tag === 'Right' && isNote(parsed.right) ? parsed.right : undefined
}

/** One at a time, since a journal can be longer than a string. */
function* linesIn(bytes: Buffer): Generator<string> {
  for (let start = 0, end = 0; end >= 0; start = end + 1) {
    end = bytes.indexOf('\n', start)
    yield bytes.toString('utf8', start, end < 0 ? undefined : end)
  }
}

export const openJournal = (root: string): Journal => {
  const path = join(root, JOURNAL)
  const file = onFile(root, 'written', () => {
    mkdirSync(root, { recursive: true })
    return openSync(path, constants.O_RDWR | constants.O_CREAT | constants.O_APPEND | constants.O_NOFOLLOW)
  })
  const [lines, notes] = [new Map<string, Line>(), new Array<Note>()]
  for (const text of linesIn(onFile(path, 'read', () => readFileSync(file)))) {
    const [, json, digest, size, name] = /^(?:\t([^\r]*)\r)?(?:(\S+) (\d+) ([^\r]+))?/.exec(text) ?? []
    const note = json === undefined ? undefined : noteOf(json)
    if (note) notes.push(note)
    // A line whose note is damaged matches no record.
    if (digest && name) lines.set(name, { digest: json && !note ? '' : digest, size: Number(size), note })
  }
  // The line end comes first, so that a line that a crash has cut short spoils no other.
  const append = (note: Note | undefined, rest: string): void =>
    onFile(path, 'written', () =>
      appendFileSync(file, Buffer.from(`\n${note ? `\t${JSON.stringify(note)}\r` : ''}${rest}`)),
    )
  return {
    lines,
    notes,
    add: (name, { digest, size, note }) => append(note, `${digest} ${size} ${name}`),
    addNote: (note) => append(note, ''),
    close: () => closeSync(file),
  }
}
