import { concat, fromLatin1, tagAt } from '../../../core/bytes.js'
import type { Writer } from '../../../core/writer.js'
import { Decoder } from '../read/filters.js'
import { newBudget, PRICES, type Objects, type Stream } from '../read/objects.js'
import { eachWord, find, isNameAt, isSpace, unescapeName } from '../read/words.js'

/** What has to be known of content streams to copy them without changing them (ISO 32000-1, 7.8.2). */
export interface Content {
  /** All names in it, among which are those of the resources that it uses. Undefined if not all of it can be read. */
  readonly names: ReadonlySet<string> | undefined
  /** The operators that end what it leaves open. */
  readonly closing: string
  /** The places of each `Q` that has no `q`. Viewers ignore them, but would not inside a `q` of ours. */
  readonly strays: readonly number[]
  /** The places of the keys that tie it to the structure tree of its file (14.7.4.2). */
  readonly ties: readonly number[]
}

const CLOSERS = new Map([
  ['q', 'Q'],
  ['BT', 'ET'],
  ['BMC', 'EMC'],
  ['BDC', 'EMC'],
])

const [B, E, I, Q, q] = Array.from('BEIQq', (letter) => letter.charCodeAt(0))
const LINE_END = Uint8Array.of(0x0a)
const [BLANK, UNDERSCORE] = [0x20, 0x5f]

/** The data of an inline image has no length (8.9.7). As in viewers, it ends at an `EI` that plain text follows. */
const endOfImage = (data: Uint8Array, from: number): number => {
  let at = find(data, 'EI', from)
  while (at >= 0 && !(isSpace(data[at + 2]) && /^[\s -~]*$/.test(tagAt(data, at + 2, 10))))
    at = find(data, 'EI', at + 1)
  return at < 0 ? data.length : at + 2
}

const WORDS_PER_CHECK = 10_000

const decode = (objects: Objects, streams: readonly Stream[]): { data: Uint8Array; isWhole: boolean } => {
  const decoder = new Decoder('The content of an imported page')
  const parts = streams.map((stream) => decoder.decode(objects, stream))
  return { data: concat(parts.flatMap(({ data }) => [data, LINE_END])), isWhole: parts.every(({ isWhole }) => isWhole) }
}

const scan = (objects: Objects, streams: readonly Stream[]): Content => {
  const { data, isWhole } = decode(objects, streams)
  const [names, strays, ties] = [new Set<string>(), new Array<number>(), new Array<number>()]
  // For each closer, where what it would close was opened. They need not nest properly.
  const open = new Map(['Q', 'ET', 'EMC'].map((closer) => [closer, new Array<number>()]))
  const [budget, lists] = [newBudget('The content of an imported page'), [strays, ties, ...open.values()]]
  let words = 0
  eachWord(data, 0, (start, end) => {
    if (++words % WORDS_PER_CHECK === 0)
      budget.afford(lists.reduce((sum, { length }) => sum + length, names.size) * PRICES.ofContent)
    const first = data[start]
    if (isNameAt(data, start)) {
      const name = unescapeName(fromLatin1(data.subarray(start + 1, end)))
      names.add(name)
      if (name === 'MCID') ties.push(start)
    } else if (end - start <= 3 && (first === q || first === Q || first === B || first === E || first === I)) {
      const word = tagAt(data, start, end - start)
      if (word === 'ID') return endOfImage(data, end)
      if (word === 'BT') open.set('ET', [])
      open.get(CLOSERS.get(word) ?? '')?.push(start)
      if (open.get(word)?.pop() === undefined && word === 'Q') strays.push(start)
    }
    return end
  })
  const unclosed = [...open].flatMap(([closer, places]) => places.map((place) => ({ closer, place })))
  const closing = unclosed
    .sort((a, b) => b.place - a.place)
    .map(({ closer }) => `${closer}\n`)
    .join('')
  return { names: isWhole ? names : undefined, closing, strays, ties }
}

const scanned = new WeakMap<object, Content>()

/** The streams of one owner are scanned once, however many documents use them. */
export const contentOf = (objects: Objects, owner: object, streams: readonly Stream[]): Content => {
  const content = scanned.get(owner) ?? scan(objects, streams)
  scanned.set(owner, content)
  return content
}

/** In a file with a structure tree of its own, the ties would pass for ties to that. */
export const needsChange = (file: Writer, { strays, ties }: Content): boolean =>
  strays.length > 0 || (file.tagged && ties.length > 0)

/** The streams as one, without their strays, and with their ties under a key that means nothing. */
export const joinContent = (objects: Objects, streams: readonly Stream[], { strays, ties }: Content): Uint8Array => {
  const { data } = decode(objects, streams)
  for (const place of strays) data[place] = BLANK
  for (const place of ties) data[place + 1] = UNDERSCORE
  return data
}

export const showsText = (objects: Objects, stream: Stream): boolean =>
  /[^(][)>]\s*(\]\s*)?T[jJ]|\bDo\b/.test(fromLatin1(decode(objects, [stream]).data))
