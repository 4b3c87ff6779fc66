import { dateString, optionalText, textString, type Dictionary } from '../core/objects.js'
import type { Metadata } from '../core/state.js'

/** ISO 32000-1, 14.3.3. */
export const infoOf = (metadata: Metadata): Dictionary => ({
  Title: optionalText(metadata.title),
  Author: optionalText(metadata.author),
  Subject: optionalText(metadata.subject),
  Keywords: optionalText(metadata.keywords),
  Creator: optionalText(metadata.creator),
  Producer: textString('foldpdf'),
  CreationDate: dateString(metadata.created),
  ModDate: dateString(metadata.modified),
})
