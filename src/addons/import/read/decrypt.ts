import { libpdf } from '#libpdf'
import { fromLatin1, toLatin1 } from '../../../core/bytes.js'
import { fail, show } from '../../../core/errors.js'
import { byteString, isDictionary, isList, Text, toUtf8, type Dictionary, type Value } from '../../../core/objects.js'
import { saslPrep } from '../../secure/passwords.js'
import { filtersOf } from './filters.js'
import { isStream, mapValues, only, type Entry, type Objects, type Report } from './objects.js'
import { securityHandlerFor, type Places, type SecurityHandler } from './parse.js'

// ISO 32000-2, 7.6.4.
const FIRST_UNICODE_REVISION = 5
const LONGEST_PASSWORD = 127
const OLD_HASH_LENGTH = 32
const AES_BLOCK = 16

/** The specification has one spelling for each revision, and programs have used all of these. */
const spellings = (password: string): Set<string> => {
  const inOneByte = /^[\0-\xFF]*$/.test(password) ? [password] : []
  const all = [
    toUtf8(saslPrep(password)),
    toUtf8(password),
    fromLatin1(libpdf().PdfString.fromString(password).bytes),
    ...inOneByte,
  ]
  return new Set(all.map((bytes) => bytes.slice(0, LONGEST_PASSWORD)))
}

/** The encryption dictionary as LibPDF wants it: without references, and with nothing left to a default. */
const spelledOut = (objects: Objects, given: Dictionary): Dictionary => {
  const direct = (dictionary: Dictionary, keys: string[]): Dictionary =>
    mapValues(only(dictionary, keys), (value) => objects.get(value))
  const own = direct(given, 'Filter V R Length P O U OE UE Perms StmF StrF EncryptMetadata'.split(' '))
  const filters = Object.entries(objects.dictionary(given.CF) ?? {})
  const CF = Object.fromEntries(filters.map(([name, one]) => [name, direct(objects.dictionary(one) ?? {}, ['CFM'])]))
  if ((objects.number(own.R) ?? 0) >= FIRST_UNICODE_REVISION) return { ...own, CF }
  const [O, U] = [own.O, own.U].map((hash) => byteString(objects.bytes(hash)?.slice(0, OLD_HASH_LENGTH) ?? ''))
  return { ...own, CF, O, U, ...(own.V === 4 && { Length: 128 }) }
}

export const unlock = async (
  objects: Objects,
  trailer: Dictionary,
  password: string | undefined,
): Promise<SecurityHandler> => {
  const Encrypt = spelledOut(objects, objects.dictionary(trailer.Encrypt) ?? {})
  const ID = [byteString(objects.bytes(objects.list(trailer.ID)[0]) ?? '')]
  const handler =
    (await securityHandlerFor({ Encrypt, ID })) ??
    fail(
      'pdf',
      `The file's encryption (${show(Encrypt.Filter)}, revision ${show(Encrypt.R)}) is damaged, or is not by a password.`,
      'Remove it with the program that made the file.',
    )
  const opens = (bytes: string): boolean => handler.authenticate(toLatin1(bytes)).authenticated
  if (password ? [...spellings(password)].some(opens) : handler.isAuthenticated) return handler
  return password
    ? fail('password', 'The password is wrong.', "Give the file's user password or its owner password.")
    : fail('password', 'The file is encrypted, and needs a password.', 'Give it as { password }.')
}

const mapStrings = (value: Value, change: (bytes: string) => string): Value => {
  if (value instanceof Text) return byteString(change(value.bytes))
  if (isList(value)) return value.map((item) => mapStrings(item, change))
  if (!isDictionary(value)) return value
  return mapValues(value, (one) => mapStrings(one, change))
}

/** A stream can name a crypt filter of its own, mostly to say that it is not encrypted (7.4.10). */
const withoutCrypt = (objects: Objects, value: Dictionary): { value: Dictionary; isPlain: boolean } => {
  const [[first, ...others], [own, ...parameters]] = [filtersOf(objects, value), objects.list(value.DecodeParms)]
  if (first !== 'Crypt') return { value, isPlain: false }
  const Filter = others.length > 0 ? others : undefined
  const isPlain = (objects.name(objects.dictionary(own)?.Name) ?? 'Identity') === 'Identity'
  return { value: { ...value, Filter, DecodeParms: parameters.length > 0 ? parameters : undefined }, isPlain }
}

/** The objects that stand in the file itself, decrypted. Those in object streams are then too. */
export const decrypt = (
  objects: Objects,
  { trailer, places }: { readonly trailer: Dictionary; readonly places: Places },
  handler: SecurityHandler,
  report: Report,
): Map<number, Entry> => {
  const decrypted = (id: number, entry: Entry): Entry => {
    const generation = places.get(id)?.generation ?? 0
    // LibPDF would do the same, and say so on the console.
    const inBlocks = (data: Uint8Array, filter: string | undefined): Uint8Array => {
      const spare = handler.encryption.algorithm === 'RC4' || filter === 'Identity' ? 0 : data.length % AES_BLOCK
      if (spare > 0) report(`Object ${id} has ${spare} bytes after its last encrypted block, which were dropped.`)
      return data.subarray(0, data.length - spare)
    }
    const text = (bytes: string): string => {
      try {
        return fromLatin1(
          handler.decryptString(inBlocks(toLatin1(bytes), handler.encryption.stringFilter), id, generation),
        )
      } catch {
        report(`A string in object ${id} cannot be decrypted, and is taken as it is.`)
        return bytes
      }
    }
    if (!isStream(entry)) return { value: mapStrings(entry.value, text) }
    const { value, isPlain } = withoutCrypt(objects, entry.value)
    const isEncrypted = !isPlain && handler.shouldEncryptStream(objects.name(value.Type))
    return {
      value: mapStrings(value, text),
      data: isEncrypted
        ? handler.decryptStream(inBlocks(entry.data, handler.encryption.streamFilter), id, generation)
        : entry.data,
    }
  }
  const [entries, lock] = [new Map<number, Entry>(), objects.get(trailer.Encrypt)]
  for (const [id, entry] of objects.entries) {
    const { Type, ByteRange } = objects.dictionary(entry.value) ?? {}
    // These, and the value of a signature, are never encrypted. None of them is copied.
    const isExempt = entry.value === lock || Type === 'XRef' || ByteRange !== undefined
    try {
      entries.set(id, isExempt ? entry : decrypted(id, entry))
    } catch {
      report(`Object ${id} cannot be decrypted.`)
    }
  }
  return entries
}
