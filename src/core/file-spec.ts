import { dateString, optionalText, textString, type Ref } from './objects.js'
import type { Writer } from './writer.js'

/** What an embedded file is to the document (ISO 19005-3, annex E). */
export const RELATIONSHIPS = ['source', 'data', 'alternative', 'supplement', 'unspecified'] as const

export type Relationship = (typeof RELATIONSHIPS)[number]

export interface EmbeddedFile {
  readonly name: string
  readonly bytes: Uint8Array
  readonly mimeType?: string | undefined
  readonly relationship?: Relationship | undefined
  readonly description?: string | undefined
  /** In ISO 8601, UTC. */
  readonly created?: string | undefined
  readonly modified?: string | undefined
}

/** RFC 2046, 4.5.1. */
const UNKNOWN_TYPE = 'application/octet-stream'

/**
 * A file specification with its embedded file (ISO 32000-1, 7.11), written once however often it is asked for.
 * The catalog lists it as associated with the document, which PDF/A-3 asks of every embedded file.
 */
export const writeFileSpec = (file: Writer, embedded: EmbeddedFile): Ref =>
  file.once(embedded, () => {
    const { name, bytes, mimeType = UNKNOWN_TYPE, relationship = 'unspecified', created, modified } = embedded
    const Params = { Size: bytes.length, CreationDate: dateString(created), ModDate: dateString(modified ?? created) }
    const stream = file.stream({ Type: 'EmbeddedFile', Subtype: mimeType, Params }, bytes)
    const ref = file.object({
      Type: 'Filespec',
      // Only UF has an encoding. F is for readers from before it.
      F: textString(name.replace(/[^ -~]/gu, '_')),
      UF: textString(name),
      Desc: optionalText(embedded.description),
      EF: { F: stream, UF: stream },
      AFRelationship: relationship.charAt(0).toUpperCase() + relationship.slice(1),
    })
    file.atEnd(() => ({ AF: [ref] }))
    return ref
  })
