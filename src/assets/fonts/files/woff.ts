import { Inflate } from 'pako'
import { tagAt, viewOf } from '../../../core/bytes.js'
import { show } from '../../../core/errors.js'
import { checkSum, checkUnpackedSize, damagedFont, need, type Tables } from './sfnt.js'

// WOFF File Format 1.0, sections 4 and 5.
const HEADER = 44
const TABLE_RECORD = 20

const inflateTable = (tag: string, packed: Uint8Array, length: number): Uint8Array => {
  const damaged = (): never => damagedFont(`its ${show(tag)} table cannot be unpacked`)
  const table = new Uint8Array(length)
  let filled = 0
  const inflater = new Inflate()
  inflater.onData = (chunk: Uint8Array) => {
    if (filled + chunk.length > length) damaged()
    table.set(chunk, filled)
    filled += chunk.length
  }
  inflater.push(packed, true)
  return inflater.err || filled < length ? damaged() : table
}

export const readWoff = (bytes: Uint8Array, checksums: boolean): Tables => {
  need(bytes, HEADER, 'header')
  const view = viewOf(bytes)
  const end = HEADER + TABLE_RECORD * view.getUint16(12)
  need(bytes, end, 'table directory')
  const tables = new Map<string, Uint8Array>()
  for (let record = HEADER, total = 0; record < end; record += TABLE_RECORD) {
    const tag = tagAt(bytes, record)
    const [offset, stored, length] = [
      view.getUint32(record + 4),
      view.getUint32(record + 8),
      view.getUint32(record + 12),
    ]
    need(bytes, offset + stored, `${show(tag)} table`)
    checkUnpackedSize((total += length))
    const packed = bytes.subarray(offset, offset + stored)
    const table = stored < length ? inflateTable(tag, packed, length) : packed
    if (checksums) checkSum(tag, table, view.getInt32(record + 16))
    if (length > 0) tables.set(tag, table)
  }
  return tables
}
