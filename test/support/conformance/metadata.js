// The XMP packets, the claim to a standard, and the agreement with the Info dictionary.
import { rule } from './rule.js'
import { DC, PDF, PDFA_ID, PDFUA_ID, XMP } from './xmp-schemas.js'
import { mainPropertiesOf, named, packetsOf } from './xmp.js'

const main = (file, uri, name) => named(mainPropertiesOf(file), uri, name)

export const claimOf = (file) => ({
  part: main(file, PDFA_ID, 'part')?.text,
  conformance: main(file, PDFA_ID, 'conformance')?.text,
})

const packetRule = (ids, message, breaks) => rule(ids, message, (file) => packetsOf(file).some(breaks))
const claims = (file, uri) => mainPropertiesOf(file).some((property) => property.uri === uri)

const prefixRule = (uri, prefix) => (ids, name) =>
  rule(ids, `The prefix of ${name} is not ${prefix}`, (file) => (main(file, uri, name)?.prefix ?? prefix) !== prefix)
const archivePrefix = prefixRule(PDFA_ID, 'pdfaid')
const accessPrefix = prefixRule(PDFUA_ID, 'pdfuaid')

/** A file of a higher level meets the lower ones too. */
const levelsThatMeet = (standard) =>
  standard === 'PDF/A-1b' ? ['A', 'B'] : ['A', 'U', 'B'].slice(0, 'aub'.indexOf(standard.at(-1)) + 1)

/** ISO 32000-1, 7.9.4. */
function timeOfPdfDate(text) {
  const parts = /^D:(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:Z(?:00'?){0,2}|([+-]\d\d)'?(\d\d)?'?)?$/.exec(text)
  if (!parts) return NaN
  const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00', zone = '+00', zoneMinute = '00'] =
    parts
  return Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone}:${zoneMinute}`)
}

const sameTime = (date, { text = '' }) => timeOfPdfDate(date) === Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text)
const sameText = (text, property) => text === property.text
const sameDefault = (text, { items }) => text === items?.find(({ lang }) => lang === 'x-default')?.text
const sameOnlyItem = (text, { items }) => items?.length === 1 && text === items[0].text

const TWINS = [
  ['CreationDate', XMP, 'CreateDate', sameTime],
  ['Title', DC, 'title', sameDefault],
  ['Author', DC, 'creator', sameOnlyItem],
  ['Subject', DC, 'description', sameDefault],
  ['Keywords', PDF, 'Keywords', sameText],
  ['Creator', XMP, 'CreatorTool', sameText],
  ['Producer', PDF, 'Producer', sameText],
  ['ModDate', XMP, 'ModifyDate', sameTime],
]

export const metadataRules = [
  rule({ A1: '6.7.2-1', A23: '6.6.2.1-1', UA: '7.1-8' }, 'The catalog has no XMP stream', (file) => {
    const { Metadata } = file.catalog
    return !file.isStream(Metadata) || Metadata.Type !== 'Metadata' || Metadata.Subtype !== 'XML'
  }),
  rule({ A1: '6.7.2-2' }, 'The XMP stream has a filter', ({ catalog }) => catalog.Metadata?.Filter !== undefined),
  packetRule({ A1: '6.7.5-1', A23: '6.6.2.1-2' }, 'The header of a packet states its length', ({ header }) =>
    /\sbytes\s*=/.test(header),
  ),
  packetRule({ A1: '6.7.5-2', A23: '6.6.2.1-3' }, 'The header of a packet states its encoding', ({ header }) =>
    /\sencoding\s*=/.test(header),
  ),
  rule({ A1: '6.7.9-1', A23: '6.6.2.1-4' }, 'A packet is malformed', (file) =>
    packetsOf(file).flatMap(({ error }) => error ?? []),
  ),
  packetRule({ A23: '6.6.2.1-5' }, 'A packet is not UTF-8', ({ isUtf8 }) => !isUtf8),

  rule({ A1: '6.7.11-1', A23: '6.6.4-1' }, 'The file does not claim PDF/A', (file) => !claims(file, PDFA_ID)),
  rule(
    { A1: '6.7.11-2', A23: '6.6.4-2' },
    'The file claims another part',
    (file, standard) => claims(file, PDFA_ID) && claimOf(file).part !== standard.at(-2),
  ),
  rule(
    { A1: '6.7.11-3', A23: '6.6.4-3' },
    'The file does not claim the level',
    (file, standard) => claims(file, PDFA_ID) && !levelsThatMeet(standard).includes(claimOf(file).conformance),
  ),
  archivePrefix({ A1: '6.7.11-4', A23: '6.6.4-4' }, 'part'),
  archivePrefix({ A1: '6.7.11-5', A23: '6.6.4-5' }, 'conformance'),
  archivePrefix({ A1: '6.7.11-6', A23: '6.6.4-6' }, 'amd'),
  archivePrefix({ A23: '6.6.4-7' }, 'corr'),

  rule({ UA: '5-1' }, 'The file does not claim PDF/UA', (file) => !claims(file, PDFUA_ID)),
  rule(
    { UA: '5-2' },
    'The file claims another part',
    (file) => claims(file, PDFUA_ID) && main(file, PDFUA_ID, 'part')?.text !== '1',
  ),
  accessPrefix({ UA: '5-3' }, 'part'),
  accessPrefix({ UA: '5-4' }, 'amd'),
  accessPrefix({ UA: '5-5' }, 'corr'),
  rule({ UA: '7.1-9' }, 'The XMP has no title', (file) => !main(file, DC, 'title')?.items?.some(({ text }) => text)),
  rule(
    { UA: '7.1-10' },
    'Readers are not asked to show the title',
    ({ catalog }) => catalog.ViewerPreferences?.DisplayDocTitle !== true,
  ),

  ...TWINS.map(([key, uri, name, agree], i) =>
    rule({ A1: `6.7.3-${i + 1}` }, `The ${key} of the Info dictionary is not the XMP's ${name}`, (file) => {
      const text = file.text(file.trailer.Info?.[key])
      return text !== undefined && !agree(text, main(file, uri, name) ?? {})
    }),
  ),
]
