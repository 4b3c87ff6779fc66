import { digest } from '../../core/bytes.js'
import type { Op } from '../../core/doc.js'
import { fail, failWith, locate, show, type Problem } from '../../core/errors.js'
import type { Extension } from '../../core/extension.js'
import { RELATIONSHIPS, writeFileSpec, type EmbeddedFile, type Relationship } from '../../core/file-spec.js'
import { toArray, type Log } from '../../core/log.js'
import { textString, type Text, type Value } from '../../core/objects.js'
import { operation } from '../../core/operation.js'
import { quote } from '../../core/quote.js'
import { extend } from '../../core/settings.js'
import type { Step } from '../../core/state.js'
import type { Writer } from '../../core/writer.js'
import { date } from '../read/date.js'
import { bytes, fields, oneOf, refuse, string, type Reader } from '../read/reader.js'

export interface AttachOptions {
  /** Such as `'text/csv'`. By default `'application/octet-stream'`. */
  readonly mimeType?: string
  /** What the file is to the document. `'unspecified'` by default. */
  readonly relationship?: Relationship | Capitalize<Relationship>
  readonly description?: string
  readonly created?: Date
  readonly modified?: Date
}

/** PDF's own spelling, with a capital, is the one that specifications and other libraries show. */
export const relationshipIn =
  (choices: readonly Relationship[]): Reader<Relationship> =>
  (value, name) =>
    oneOf(choices)(typeof value === 'string' ? value.replace(/^[A-Z]/, (first) => first.toLowerCase()) : value, name)

export const mimeType: Reader<string> = (value, name) =>
  typeof value === 'string' && /^[\w.+-]+\/[\w.+-]+$/.test(value)
    ? value
    : refuse(value, name, "a media type without parameters, such as 'text/csv'")

export const FILE_DETAILS = { description: string, created: date, modified: date }

const attachOptions = fields({ mimeType, relationship: relationshipIn(RELATIONSHIPS), ...FILE_DETAILS })

/** A copy. A text is stored in UTF-8. */
export const contents: Reader<Uint8Array> = (value, name) =>
  typeof value === 'string' ? new TextEncoder().encode(value) : new Uint8Array(bytes(value, name))

const taken = (name: string): Problem<'argument'> => ({
  kind: 'argument',
  what: `Two attachments have the name ${show(name)}.`,
  hint: 'Give each a name of its own.',
})

interface Listed {
  /** By the bytes of their keys. */
  readonly own: Map<string, readonly [Text, Value]>
  readonly imported: (readonly [name: string, spec: Value])[]
}

/** The name tree of attachments (ISO 32000-1, 7.7.4). It is written when all are in it. */
const attachmentsOf = (file: Writer): Listed =>
  file.once(attachmentsOf, () => {
    const { own, imported }: Listed = { own: new Map(), imported: [] }
    file.atEnd(() => {
      const [all, counts] = [new Map(own), new Map<string, number>()]
      for (const [name, spec] of imported) {
        let [key, count] = [textString(name), counts.get(name) ?? 1]
        while (all.has(key.bytes)) key = textString(`${name} (${++count})`)
        counts.set(name, count)
        all.set(key.bytes, [key, spec])
      }
      const Names = [...all].sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([, pair]) => pair)
      return { Names: { EmbeddedFiles: { Names } } }
    })
    return { own, imported }
  })

/** Lists an attachment of another file. Its name is not the user's choice, so if that is taken, its key gets a number. */
export const listAttachment = (file: Writer, name: string, spec: Value): void =>
  void attachmentsOf(file).imported.push([name, spec])

interface Attachment extends Extension {
  readonly fileName: string
}

const attachment = (embedded: EmbeddedFile): Attachment => {
  const { name, bytes, ...details } = embedded
  const settings = Object.entries<string | undefined>(details).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${quote(value)}`,
  )
  const text = ['attachment', quote(name), bytes.length, digest(bytes), ...settings.sort()].join(' ')
  return {
    // Parts of one document that bring the same file share it. If their files differ, both come to be written.
    key: text,
    text,
    fileName: name,
    travels: true,
    write: ({ file }) => {
      const [all, key] = [attachmentsOf(file).own, textString(name)]
      if (all.has(key.bytes)) failWith(locate(taken(name), 'appendDoc'))
      all.set(key.bytes, [key, writeFileSpec(file, embedded)])
      return {}
    },
  }
}

/** The names in a log. Each set is handed on to the next log, so that attaching does not cost more with each file. */
const namesIn = new WeakMap<Log<Extension>, Set<unknown>>()

/** `more` come with the file. */
export const attaching = (embedded: EmbeddedFile, ...more: readonly Extension[]): Step => {
  const own = attachment(embedded)
  return (state) => {
    const before = state.settings.extensions
    const names = namesIn.get(before) ?? new Set(toArray(before).map((one) => 'fileName' in one && one.fileName))
    const { what, hint } = taken(own.fileName)
    if (names.has(own.fileName)) fail('argument', what, hint)
    const next = extend(state, [own, ...more])
    namesIn.delete(before)
    namesIn.set(next.settings.extensions, names.add(own.fileName))
    return next
  }
}

/**
 * Embeds a file, which viewers list beside the pages. It goes along when the document is appended to another.
 *
 * @example
 * attach('sales.csv', new TextEncoder().encode('month,total\nMay,42'), { mimeType: 'text/csv', relationship: 'data' })
 */
export const attach = (name: string, content: Uint8Array | string, options?: AttachOptions): Op =>
  operation('attach', () => {
    if (string(name, 'The name') === '') refuse(name, 'The name', "a file name such as 'data.csv'")
    return attaching({ name, bytes: contents(content, 'The content'), ...attachOptions(options) })
  })
