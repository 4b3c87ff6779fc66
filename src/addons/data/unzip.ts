import crc from 'crc-32'
import { Inflate } from 'pako'
import { tagAt, viewOf } from '../../core/bytes.js'
import { explaining, fail } from '../../core/errors.js'

// PKWARE's APPNOTE.TXT, 4.3.7 to 4.3.16 and 4.5.3.
const [END, LOCATOR_64, ENTRY] = ['PK\x05\x06', 'PK\x06\x07', 'PK\x01\x02']
const [END_LENGTH, LOCATOR_LENGTH, ENTRY_LENGTH, LOCAL_LENGTH, LONGEST_COMMENT] = [22, 20, 46, 30, 65_535]
const [SEE_ZIP64, ZIP64_FIELD, STORED] = [0xffffffff, 1, 0]

/** Deflate gives up to 1,032 bytes for one, so this bounds what a step inflates. */
const STEP = 4096

export interface Entry {
  /** What the directory says. An entry that inflates to more is refused as it does so. */
  readonly size: number
  readonly parts: () => Iterable<Uint8Array>
}

const DAMAGED = {
  kind: 'argument',
  what: 'The workbook is damaged or truncated.',
  hint: 'Check that the file is whole.',
} as const

export const damaged = (): never => fail(DAMAGED.kind, DAMAGED.what, DAMAGED.hint)

function* inflated(data: Uint8Array, isStored: boolean, size: number, checksum: number): Generator<Uint8Array> {
  const [inflater, parts] = [new Inflate({ raw: true }), new Array<Uint8Array>()]
  let [length, sum] = [0, 0]
  const take = (part: Uint8Array): void => {
    if ((length += part.length) > size) fail('limit', 'The workbook inflates to more than it declares.', DAMAGED.hint)
    sum = crc.buf(part, sum)
    parts.push(part)
  }
  inflater.onData = take
  for (let at = 0; at < data.length; at += STEP) {
    if (isStored) take(data.subarray(at, at + STEP))
    else inflater.push(data.subarray(at, at + STEP), at + STEP >= data.length)
    if (inflater.err) damaged()
    yield* parts.splice(0)
  }
  if (length < size || sum !== checksum) damaged()
}

const readDirectory = (zip: Uint8Array): Map<string, Entry> => {
  const view = viewOf(zip)
  const [short, long] = [
    (at: number): number => view.getUint16(at, true),
    (at: number): number => view.getUint32(at, true),
  ]
  const wide = (at: number): number => Number(view.getBigUint64(at, true))
  let end = zip.length - END_LENGTH
  while (tagAt(zip, end) !== END) if (--end < Math.max(0, zip.length - END_LENGTH - LONGEST_COMMENT)) damaged()
  const entries = new Map<string, Entry>()
  let at = tagAt(zip, end - LOCATOR_LENGTH) === LOCATOR_64 ? wide(wide(end - LOCATOR_LENGTH + 8) + 48) : long(end + 16)
  while (tagAt(zip, at) === ENTRY) {
    const extras = at + ENTRY_LENGTH + short(at + 28)
    const extrasEnd = extras + short(at + 30)
    let field = extras
    while (field < extrasEnd && short(field) !== ZIP64_FIELD) field += 4 + short(field + 2)
    const [size = 0, packed = 0, local = 0] = [long(at + 24), long(at + 20), long(at + 42)].map((value) =>
      value === SEE_ZIP64 ? wide((field += 8) - 4) : value,
    )
    const start = local + LOCAL_LENGTH + short(local + 26) + short(local + 28)
    const [isStored, checksum] = [short(at + 10) === STORED, long(at + 16) | 0]
    const name = new TextDecoder('utf-8', { fatal: false }).decode(zip.subarray(at + ENTRY_LENGTH, extras))
    entries.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), {
      size,
      parts: () => inflated(zip.subarray(start, start + packed), isStored, size, checksum),
    })
    at = extrasEnd + short(at + 32)
  }
  return entries
}

/** The files of a zip archive, by their names in lower case. Nothing is inflated until it is asked for. */
export const unzip = (zip: Uint8Array): ReadonlyMap<string, Entry> =>
  explaining(
    () => readDirectory(zip),
    () => DAMAGED,
  )
