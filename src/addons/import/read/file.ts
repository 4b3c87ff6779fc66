import type { Budget } from '../../../core/budget.js'
import { fromLatin1, tagAt } from '../../../core/bytes.js'
import { fail, show } from '../../../core/errors.js'
import { Ref, type Dictionary } from '../../../core/objects.js'
import { checkCount, foundObjects, listedObjects, type Directory } from './cross-references.js'
import { decrypt, unlock } from './decrypt.js'
import { Decoder } from './filters.js'
import { damaged, eachRef, isStream, newBudget, Objects, type Report } from './objects.js'
import { parseAt, parseSources, type SecurityHandler } from './parse.js'
import { find, findLast } from './words.js'

/** All objects of a file, decrypted. */
export interface File {
  readonly objects: Objects
  readonly trailer: Dictionary
  readonly catalog: Dictionary
  readonly version: string
  /** The objects that are referred to, and are neither there nor deleted. */
  readonly missing: readonly number[]
  /** How it is stored, which an update to it has to follow. */
  readonly directory: Directory
  readonly handler: SecurityHandler | undefined
}

/** Viewers look this far for the header. */
const HEADER_WITHIN = 1024

const fromHeader = (bytes: Uint8Array, report: Report): Uint8Array => {
  const start = find(bytes.subarray(0, HEADER_WITHIN), '%PDF-', 0)
  if (start < 0) {
    const found = bytes.length > 0 ? `it starts with ${show(tagAt(bytes, 0, 16))}, not with "%PDF-"` : 'it is empty'
    fail('pdf', `This is not a PDF file: ${found}.`, "Give the file's bytes, unchanged.")
  }
  if (start > 0) report(`${start} bytes before the header were skipped.`)
  return bytes.subarray(start)
}

/** What is left of a file that was cut may well be an earlier version of it, so none of it is taken. */
const checkEnd = (file: Uint8Array, report: Report): void => {
  const end = Math.max(findLast(file, '%%EOF'), findLast(file, 'startxref'))
  const tail = fromLatin1(file.subarray(end, end + HEADER_WITHIN))
  if (end < 0 || /\d\s+\d+\s+obj/.test(tail) || !/^(%%EOF|startxref\s*\d+\s)/.test(tail))
    fail('pdf', `The file is truncated: it stops after ${file.length} bytes, before its end marker.`, 'Get all of it.')
  if (!tail.startsWith('%%EOF')) report('The end marker is missing.')
}

/** The sources of the objects in object streams (ISO 32000-1, 7.5.7), where those are the ones that count. */
function* packedSources(
  objects: Objects,
  { places, homes }: Directory,
  decoder: Decoder,
): Generator<readonly [number, Uint8Array]> {
  const ids = new Set<number>()
  const inUse = homes && new Set(homes.values())
  const possible = [...places].filter(([id]) => inUse?.has(id) ?? true)
  for (const [home, { offset }] of possible.sort(([, a], [, b]) => a.offset - b.offset)) {
    const stream = objects.entries.get(home)
    if (!isStream(stream) || (!inUse && stream.value.Type !== 'ObjStm')) continue
    const [{ data }, first] = [decoder.decode(objects, stream), objects.number(stream.value.First) ?? 0]
    const [header, members] = [fromLatin1(data.subarray(0, first)), new Array<{ id: number; start: number }>()]
    for (const pair of header.matchAll(/(\d{1,10})\s+(\d{1,10})/g))
      checkCount(ids.size + members.push({ id: Number(pair[1]), start: first + Number(pair[2]) }))
    members.sort((a, b) => a.start - b.start)
    for (const [at, { id, start }] of members.entries()) {
      if (!(homes ? homes.get(id) === home : (places.get(id)?.offset ?? 0) < offset)) continue
      ids.add(id)
      yield [id, data.subarray(start, members[at + 1]?.start)]
    }
  }
}

const checkLengths = (objects: Objects, report: Report): void => {
  for (const [id, entry] of objects.entries) {
    if (!isStream(entry)) continue
    const { Length } = entry.value
    const declared = objects.number(Length)
    // One that is in an object stream is not known yet.
    if (declared !== entry.data.length && (declared !== undefined || !(Length instanceof Ref)))
      report(`The stream in object ${id} has ${entry.data.length} bytes, and not the length that it states.`)
  }
}

const objectsOf = async (
  file: Uint8Array,
  directory: Directory,
  password: string | undefined,
  report: Report,
  budget: Budget,
): Promise<Pick<File, 'objects' | 'handler'>> => {
  const stored = await parseAt(file, directory.places, report, budget)
  checkLengths(new Objects(stored), report)
  const handler = directory.trailer.Encrypt ? await unlock(new Objects(stored), directory.trailer, password) : undefined
  const entries = handler ? decrypt(new Objects(stored), directory, handler, report) : stored
  const sources = packedSources(new Objects(entries), directory, new Decoder("The file's list of objects"))
  const packed = await parseSources(sources, report, budget)
  packed.forEach((entry, id) => entries.set(id, entry))
  return { objects: new Objects(entries), handler }
}

const missingFrom = (objects: Objects, { trailer, homes }: Directory): number[] => {
  const reached = new Set<number>()
  const reach = ({ id }: Ref): unknown => reached.add(id)
  eachRef(trailer, reach)
  for (const id of reached) eachRef(objects.entries.get(id)?.value, reach)
  return [...reached].filter((id) => id > 0 && !objects.entries.has(id) && homes?.get(id) !== 0)
}

const anyCatalog = (objects: Objects, report: Report): Dictionary => {
  const all = Array.from(objects.entries.values(), ({ value }) => objects.dictionary(value))
  report('The trailer does not lead to the catalog, which was found by its type.')
  return (
    all.findLast((one) => one?.Type === 'Catalog' && objects.dictionary(one.Pages)) ??
    damaged('it has no catalog of pages')
  )
}

/** `bytes` must stay as they are until it is done. */
export const readFile = async (bytes: Uint8Array, password: string | undefined, report: Report): Promise<File> => {
  const file = fromHeader(bytes, report)
  checkEnd(file, report)
  const budget = newBudget()
  const readWith = async (
    directory: Directory,
  ): Promise<Omit<File, 'catalog' | 'version'> & { catalog: Dictionary | undefined; repairs: string[] }> => {
    const repairs: string[] = []
    const { objects, handler } = await objectsOf(file, directory, password, (repair) => repairs.push(repair), budget)
    const root = objects.dictionary(directory.trailer.Root)
    const catalog = objects.dictionary(root?.Pages) && root
    return {
      objects,
      trailer: directory.trailer,
      catalog,
      missing: missingFrom(objects, directory),
      directory,
      handler,
      repairs,
    }
  }
  const listed = await listedObjects(file, new Decoder("The file's table of cross-references"), report)
  let read = typeof listed === 'string' ? undefined : await readWith(listed)
  if (!read?.catalog || read.missing.length > 0) {
    budget.afford(file.length)
    const found = await readWith(await foundObjects(file))
    if (!read?.catalog || read.missing.some((id) => found.objects.entries.has(id))) {
      const why = typeof listed === 'string' ? listed : 'they leave out objects'
      report(`The cross-references are wrong (${why}), and were rebuilt from the objects.`)
      read = found
    }
  }
  const { repairs, catalog: named, ...rest } = read
  repairs.forEach(report)
  const catalog = named ?? anyCatalog(read.objects, report)
  // 7.7.2: the catalog can raise the version of the header.
  const versions = [tagAt(file, '%PDF-'.length, 3), read.objects.name(catalog.Version) ?? '']
  const version = versions
    .filter((one) => /^\d\.\d$/.test(one))
    .sort()
    .at(-1)
  if (!version) report('The header has no version, and 1.7 is assumed.')
  return { ...rest, catalog, version: version ?? '1.7' }
}
