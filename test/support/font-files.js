// Font files that no package has, made by changing the tables of one that does.

export const u16 = (...values) => Buffer.concat(values.map((value) => Buffer.from([value >> 8, value])))
export const u24 = (value) => Buffer.from([value >> 16, value >> 8, value])
export const u32 = (...values) => u16(...values.flatMap((value) => [value >> 16, value]))
export const join = (...parts) =>
  Buffer.concat(parts.flat().map((part) => Buffer.from(typeof part === 'number' ? [part] : part)))

export function tablesOf(font) {
  const file = Buffer.from(font)
  return Object.fromEntries(
    Array.from({ length: file.readUInt16BE(4) }, (_, index) => {
      const [tag, offset, length] = [12, 20, 24].map((field) => field + 16 * index)
      const start = file.readUInt32BE(offset)
      return [file.toString('latin1', tag, tag + 4), file.subarray(start, start + file.readUInt32BE(length))]
    }),
  )
}

/** A TrueType font with these tables in place of its own; undefined takes one out. Checksums are "not computed". */
export function withTables(font, changes) {
  const tables = Object.entries({ ...tablesOf(font), ...changes })
    .filter(([, table]) => table)
    .sort(([a], [b]) => (a < b ? -1 : 1))
  const padded = tables.map(([, table]) => join(table, Buffer.alloc(-table.length & 3)))
  let offset = 12 + 16 * tables.length
  const records = tables.map(([tag, { length }], i) =>
    join(tag, u32(0, (offset += padded[i].length) - padded[i].length, length)),
  )
  return join(u32(0x10000), u16(tables.length, 0, 0, 0), records, padded)
}

/** A font that draws every character with one glyph. */
export const withEveryCharacter = (font, id) =>
  withTables(font, {
    cmap: join(u16(0, 1, 3, 10), u32(12), u16(13, 0), u32(28, 0, 1, 0x20, 0x10ffff, id)),
    ...Object.fromEntries(['GSUB', 'GPOS', 'GDEF', 'kern'].map((tag) => [tag, undefined])),
  })
