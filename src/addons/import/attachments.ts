import { cachedWeakly } from '../../core/cache.js'
import type { Extension } from '../../core/extension.js'
import { listAttachment } from '../../kit.js'
import { textOf } from './read/text.js'
import type { Source } from './source.js'
import { copyInto } from './write/copy.js'

/** The attachments of the whole file (ISO 32000-1, 7.11.4), if it has any. They are copied as they are stored. */
export const attachmentsOf = cachedWeakly((source: Source): Extension[] => {
  const { objects, catalog } = source
  const specs = objects
    .tree(objects.dictionary(catalog.Names)?.EmbeddedFiles, 'Names')
    .filter(([, spec]) => objects.dictionary(spec))
  if (specs.length === 0) return []
  const text = `attachments of ${source.id()}`
  const write: Extension['write'] = ({ file }) => {
    for (const [name, spec] of specs)
      listAttachment(file, textOf(objects.bytes(name) ?? ''), copyInto(file, source, { spec }).spec ?? null)
    return {}
  }
  return [{ key: text, text, travels: true, write }]
})
