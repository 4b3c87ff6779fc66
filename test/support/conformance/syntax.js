// How the file is written. A parser forgives most of this, so the bytes are walked here.
import { contentOf } from './content.js'
import { inherited, once } from './file.js'
import { iso32000, rule, rulesFor } from './rule.js'
import { isOneOf, listOf, Reference, Tokenizer } from './tokens.js'

function readStream(tokens, dictionary, file) {
  const opening = tokens.take(/ *(\r\n|\r|\n)?/y)[0]
  const start = tokens.at
  const length = dictionary.Length instanceof Reference ? file.object(dictionary.Length.number) : dictionary.Length
  tokens.at += length ?? 0
  let closing = tokens.take(/(\r\n|\r|\n)?endstream/y)
  const hasItsLength = closing !== null
  if (!hasItsLength) {
    tokens.at = start
    closing = tokens.take(/[^]*?(?:(\r\n|\r|\n)?endstream|$)/y)
  }
  return { hasItsLength, isOnOwnLines: /^\r?\n$/.test(opening) && closing[1] !== undefined }
}

const layoutOf = once((file) => {
  const source = file.bytes.toString('latin1')
  const tokens = new Tokenizer(source, file.extremes)
  const layout = { source, objects: [], tables: [], trailers: [] }
  const startsLine = (at) => /[\r\n]/.test(source[at - 1])
  for (tokens.skipGap(); tokens.at < source.length; tokens.skipGap()) {
    const head = tokens.take(/(\d+)\s+\d+\s+obj/y)
    if (head) {
      const opensWell = startsLine(head.index) && /^\d+\s\d+\sobj$/.test(head[0]) && startsLine(tokens.at + 1)
      const value = tokens.next()
      const stream = tokens.take(/\s*stream/y) && readStream(tokens, value, file)
      tokens.until('endobj')
      const closesWell = startsLine(tokens.at - 'endobj'.length) && startsLine(tokens.at + 1)
      layout.objects.push({ place: `object ${head[1]}`, value, stream, isSpacedWell: opensWell && closesWell })
      if (value?.Type === 'XRef') layout.trailers.push(value)
    } else if (source.startsWith('xref', tokens.at)) {
      layout.tables.push(tokens.take(/xref[\d\sfn]*/y)[0])
    } else if (tokens.next()?.word === 'trailer') {
      layout.trailers.push(tokens.next())
    }
  }
  return layout
})

const bytesRule = (ids, message, breaks) => rule(ids, message, (file) => breaks(layoutOf(file)))

const objectRule = (ids, message, breaks) =>
  rule(ids, message, (file) =>
    layoutOf(file)
      .objects.filter(breaks)
      .map(({ place }) => place),
  )

const limit = (ids, message, breaks) =>
  rule(ids, message, (file) => {
    // Both of these add what they meet to the extremes.
    layoutOf(file)
    contentOf(file)
    return breaks(file.extremes)
  })

const streamRule = rulesFor((file) => file.dictionaries.filter((one) => 'Length' in one && file.isStream(one)))
const pageRule = rulesFor((file) => file.pages)

const isArchivalFilter = isOneOf(
  'ASCIIHexDecode ASCII85Decode FlateDecode RunLengthDecode CCITTFaxDecode JBIG2Decode DCTDecode JPXDecode',
)
const isIdentityCrypt = (filter, parameters) => filter === 'Crypt' && (parameters?.Name ?? 'Identity') === 'Identity'

const isUtf8 = (name) => Buffer.from(Buffer.from(name, 'latin1').toString()).toString('latin1') === name
const shownNames = (file) => [
  ...file.dictionaries.flatMap((one) => [one.BaseFont, one.P && one.S].filter((name) => typeof name === 'string')),
  ...[...contentOf(file).spaces]
    .filter(([family]) => family === 'Separation' || family === 'DeviceN')
    .flatMap(([, names]) => names),
]

const sidesOf = (page) =>
  ['MediaBox', 'CropBox', 'BleedBox', 'TrimBox', 'ArtBox']
    .map((key) => inherited(page, key))
    .flatMap((box) => (box ? [Math.abs(box[2] - box[0]), Math.abs(box[3] - box[1])] : []))

export const syntaxRules = [
  rule(
    { all: iso32000('7.5.4-1') },
    'The cross-references are so wrong that MuPDF rebuilt them',
    (file) => file.wasRepaired,
  ),
  bytesRule({ A1: '6.1.2-1' }, 'The file does not open with a version', ({ source }) => !/^%PDF-\d\.\d/.test(source)),
  bytesRule(
    { A23: '6.1.2-1', UA: '6.1-1' },
    'The first line is not a version from 1.0 to 1.7',
    ({ source }) => !/^%PDF-1\.[0-7][\r\n]/.test(source),
  ),
  bytesRule(
    { A1: '6.1.2-2', A23: '6.1.2-2' },
    'The second line does not mark the file as binary',
    ({ source }) => !/^.*(\r\n|\r|\n)%[\x80-\xff]{4}/.test(source),
  ),
  rule({ A1: '6.1.3-1', A23: '6.1.3-1' }, 'The trailer has no ID', ({ trailer }) => !trailer.ID?.[0]?.length),
  rule({ A1: '6.1.3-2', A23: '6.1.3-2' }, 'The file is encrypted', ({ trailer }) => 'Encrypt' in trailer),
  rule(
    { UA: '7.16-1' },
    'The permissions shut out screen readers',
    ({ trailer: { Encrypt } }) => Encrypt && !(Encrypt.P & (1 << 9)),
  ),
  bytesRule(
    { A1: '6.1.3-3', A23: '6.1.3-3' },
    'The file does not stop at %%EOF',
    ({ source }) => !/%%EOF\r?\n?$/.test(source.slice(-8)),
  ),
  bytesRule(
    { A1: '6.1.3-4' },
    'The trailers of a linearized file differ in their IDs',
    ({ objects, trailers }) =>
      objects[0]?.value?.Linearized &&
      trailers.at(-1).ID &&
      !Buffer.concat(trailers.at(-1).ID).equals(Buffer.concat(trailers[0].ID ?? [])),
  ),
  bytesRule(
    { A1: '6.1.4-1' },
    'The two numbers above a run of cross-references are not one space apart',
    ({ tables }) => tables.some((table) => /^\d+( {2,}| *\t\s*)\d+ *$/m.test(table)),
  ),
  bytesRule({ A1: '6.1.4-2', A23: '6.1.4-2' }, 'More than a line end follows xref', ({ tables }) =>
    tables.some((table) => !/^xref(\r\n|\r|\n)\d/.test(table)),
  ),
  objectRule({ A1: '6.1.4-3' }, 'Cross-references are in a stream', ({ value }) => value?.Type === 'XRef'),
  objectRule(
    { A1: '6.1.7-1', A23: '6.1.7.1-1' },
    'A stream is not as long as it says',
    ({ stream }) => stream && !stream.hasItsLength,
  ),
  objectRule(
    { A1: '6.1.7-2', A23: '6.1.7.1-2' },
    'The data of a stream lacks a line end before or after it',
    ({ stream }) => stream && !stream.isOnOwnLines,
  ),
  objectRule(
    { A1: '6.1.8-1', A23: '6.1.9-1' },
    'The spacing around obj or endobj is wrong',
    ({ isSpacedWell }) => !isSpacedWell,
  ),
  streamRule(
    { A1: '6.1.7-3', A23: '6.1.7.1-3' },
    'A stream points to another file',
    (stream) => stream.F ?? stream.FFilter ?? stream.FDecodeParms,
  ),
  streamRule({ A1: '6.1.10-1' }, 'A stream is compressed with LZW', ({ Filter }) =>
    listOf(Filter).includes('LZWDecode'),
  ),
  streamRule({ A23: '6.1.7.2-1' }, 'A stream has a forbidden filter', ({ Filter, DecodeParms }) =>
    listOf(Filter).some((filter, i) => !isArchivalFilter(filter) && !isIdentityCrypt(filter, listOf(DecodeParms)[i])),
  ),
  rulesFor(shownNames)(
    { A23: '6.1.8-1' },
    'The name of a font, ink or structure type is not UTF-8',
    (name) => !isUtf8(name),
  ),
  limit({ A1: '6.1.6-1', A23: '6.1.6-1' }, 'A hexadecimal string ends in half a byte', ({ oddHex }) => oddHex),
  limit(
    { A1: '6.1.6-2', A23: '6.1.6-2' },
    'A hexadecimal string holds something other than digits',
    ({ foreignHex }) => foreignHex,
  ),
  limit({ A1: '6.1.12-1', A23: '6.1.13-1' }, 'An integer needs more than 32 bits', ({ integer }) => integer >= 2 ** 31),
  limit({ A1: '6.1.12-2' }, 'A real number is beyond 32,767', ({ real }) => real > 32767),
  limit({ A23: '6.1.13-2' }, 'A real number is too large for single precision', ({ real }) => real > 3.403e38),
  limit(
    { A23: '6.1.13-5' },
    'A real number is too small for single precision',
    ({ smallestReal }) => smallestReal < 1.175e-38,
  ),
  limit({ A1: '6.1.12-3' }, 'A string has over 65,535 bytes', ({ string }) => string > 65535),
  limit({ A23: '6.1.13-3' }, 'A string has over 32,767 bytes', ({ string }) => string > 32767),
  limit({ A1: '6.1.12-4', A23: '6.1.13-4' }, 'A name has over 127 bytes', ({ name }) => name > 127),
  limit({ A1: '6.1.12-5' }, 'An array has over 8,191 items', ({ array }) => array > 8191),
  limit({ A1: '6.1.12-6' }, 'A dictionary has over 4,095 keys', ({ dictionary }) => dictionary > 4095),
  pageRule({ A23: '6.1.13-11' }, 'A side of a page box is outside 3 to 14,400', (page) =>
    sidesOf(page).some((side) => side < 3 || side > 14400),
  ),
]
