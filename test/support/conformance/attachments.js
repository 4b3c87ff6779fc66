// Embedded files.
import { holdersOf } from './file.js'
import { rule, rulesFor } from './rule.js'
import { listOf } from './tokens.js'

const attachmentRule = rulesFor((file) => holdersOf(file, 'EF'))
const streamsOf = ({ EF }) => [...new Set(Object.values(EF))]

/** `isArchival(bytes)` judges an attached file, which takes all other rules. */
export const attachmentRules = (isArchival) => [
  attachmentRule({ A1: '6.1.11-1' }, 'A file is embedded', () => true),
  rule(
    { A1: '6.1.11-2' },
    'The document lists embedded files',
    ({ catalog }) => catalog.Names?.EmbeddedFiles !== undefined,
  ),
  attachmentRule({ A23: '6.8-2' }, 'An attachment lacks one of its two names', ({ F, UF }) => !F || !UF),
  attachmentRule(
    { UA: '7.11-1' },
    'A name of an attachment is missing or empty',
    ({ F, UF }, file) => !file.text(F) || !file.text(UF),
  ),
  attachmentRule({ A2: '6.8-5' }, 'An attachment is not PDF/A-1 or PDF/A-2', (one, file) =>
    streamsOf(one).some((stream) => !isArchival(file.data(stream))),
  ),
  attachmentRule({ A3: '6.8-1' }, 'An attachment has no plain media type', (one) =>
    streamsOf(one).some(({ Subtype = '' }) => !/^[\w.+-]+\/[\w.+-]+$/.test(Subtype)),
  ),
  attachmentRule(
    { A3: '6.8-3' },
    'An attachment does not say how it relates to the document',
    ({ AFRelationship }) => typeof AFRelationship !== 'string',
  ),
  rule({ A3: '6.8-4' }, 'An attachment is in no AF array', (file) => {
    const associated = new Set(holdersOf(file, 'AF').flatMap(({ AF }) => listOf(AF)))
    return holdersOf(file, 'EF').filter((one) => !associated.has(one))
  }),
]
