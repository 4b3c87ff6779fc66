// The fonts that show text, and the glyphs that they show.
import { isIdentity, isPredefined } from './cmap.js'
import { contentOf } from './content.js'
import { differencesOf, textOfGlyphName } from './font.js'
import { rule } from './rule.js'
import { elementOfMark, lineOf } from './structure-tree.js'
import { isName, isOneOf } from './tokens.js'

const fontRule = (applies) => (ids, message, breaks) =>
  rule(ids, message, (file) =>
    [...contentOf(file).fonts]
      .filter((font) => applies(font) && breaks(font, file))
      .map(({ dictionary }) => dictionary),
  )

const anyFont = fontRule(() => true)
const composite = fontRule(({ descendant }) => descendant)
const embeddedCMap = fontRule(({ cmap }) => cmap)
const type1Subset = fontRule(({ dictionary, isSubset }) => isSubset && /Type1$/.test(dictionary.Subtype))
const cidSubset = fontRule(({ descendant, isSubset }) => descendant && isSubset)
const symbolicTrueType = fontRule(({ dictionary, isSymbolic }) => dictionary.Subtype === 'TrueType' && isSymbolic)
const textTrueType = fontRule(({ dictionary, isSymbolic }) => dictionary.Subtype === 'TrueType' && !isSymbolic)

const STANDARD_FONT =
  /^((Helvetica|Courier)(-Bold|-Oblique|-BoldOblique)?|Times-(Roman|Bold|Italic|BoldItalic)|Symbol|ZapfDingbats)$/
const withOwnWidths = fontRule(
  ({ dictionary, descendant, program }) => !descendant && (program || !STANDARD_FONT.test(dictionary.BaseFont)),
)

const glyphRule = (which) => (ids, message, breaks) =>
  rule(ids, message, (file) => [...contentOf(file)[which]].filter(breaks).map(({ place }) => place))
const anyGlyph = glyphRule('glyphs')
const visibleGlyph = glyphRule('visibleGlyphs')

const isFontKind = isOneOf('Type0 Type1 MMType1 TrueType Type3 CIDFontType0 CIDFontType2')
const partsOf = ({ dictionary, descendant }) => (descendant ? [dictionary, descendant] : [dictionary])
const isVisible = (font, file) => contentOf(file).visibleFonts.has(font)
const lacksGlyphMap = ({ descendant }, file) =>
  descendant.Subtype === 'CIDFontType2' &&
  descendant.CIDToGIDMap !== 'Identity' &&
  !file.isStream(descendant.CIDToGIDMap)
const hasLatinBase = ({ Encoding }) =>
  /^(MacRoman|WinAnsi)Encoding$/.test(isName(Encoding) ? Encoding : Encoding?.BaseEncoding)

const COLLECTIONS = [
  [/GB/, 'GB1'],
  [/B5|CNS/, 'CNS1'],
  [/KS(?!J)/, 'Korea1'],
  [/./, 'Japan1'],
]

const collectionOf = (cmap) =>
  isName(cmap) ? { Registry: 'Adobe', Ordering: COLLECTIONS.find(([name]) => name.test(cmap))[1] } : cmap?.CIDSystemInfo

const differInCollection = ({ dictionary: { Encoding }, descendant: { CIDSystemInfo } }) =>
  !isIdentity(Encoding) &&
  ['Registry', 'Ordering'].some(
    (key) => !CIDSystemInfo?.[key] || `${CIDSystemInfo[key]}` !== `${collectionOf(Encoding)?.[key]}`,
  )

/** The names in a CFF font are not read, so there the list must only be long enough. */
function charSetIsShort({ descriptor, program }) {
  const listed = new Set(['.notdef', ...`${descriptor.CharSet}`.split(/\s*\//).slice(1)])
  return program && (program.names?.some((name) => !listed.has(name)) ?? listed.size < program.count)
}

function cidSetIsWrong({ descriptor, glyphOfCid }, file) {
  const bits = file.data(descriptor.CIDSet)
  const isListed = (cid) => (bits[cid >> 3] & (0x80 >> (cid & 7))) !== 0
  const cids = [...(glyphOfCid?.keys() ?? []), ...Array(8 * bits.length).keys()]
  return glyphOfCid && cids.some((cid) => cid > 0 && isListed(cid) !== glyphOfCid.has(cid))
}

export const fontRules = [
  anyFont({ A1: '6.3.2-1', A23: '6.2.11.2-1' }, 'A font is not typed as one', (font) =>
    partsOf(font).some(({ Type }) => Type !== 'Font'),
  ),
  anyFont({ A1: '6.3.2-2', A23: '6.2.11.2-2' }, 'A font is of an unknown kind', (font) =>
    partsOf(font).some(({ Subtype }) => !isFontKind(Subtype)),
  ),
  anyFont({ A1: '6.3.2-3', A23: '6.2.11.2-3' }, 'A font has no name', (font) =>
    partsOf(font).some((part) => part.Subtype !== 'Type3' && !part.BaseFont),
  ),
  withOwnWidths(
    { A1: '6.3.2-4', A23: '6.2.11.2-4' },
    'A font has no FirstChar',
    ({ dictionary }) => !('FirstChar' in dictionary),
  ),
  withOwnWidths(
    { A1: '6.3.2-5', A23: '6.2.11.2-5' },
    'A font has no LastChar',
    ({ dictionary }) => !('LastChar' in dictionary),
  ),
  withOwnWidths(
    { A1: '6.3.2-6', A23: '6.2.11.2-6' },
    'A font has not one width for each code',
    ({ dictionary: { Widths, FirstChar, LastChar } }) => FirstChar + Widths?.length - 1 !== LastChar,
  ),
  anyFont(
    { A1: '6.3.2-7' },
    'A font program has a format that PDF 1.4 lacks',
    ({ descriptor: { FontFile3 } }) => FontFile3 && !/^(Type1C|CIDFontType0C)$/.test(FontFile3.Subtype),
  ),
  anyFont(
    { A23: '6.2.11.2-7' },
    'A font program has an unknown format',
    ({ descriptor: { FontFile3 } }) => FontFile3 && !/^(Type1C|CIDFontType0C|OpenType)$/.test(FontFile3.Subtype),
  ),
  anyFont(
    { A1: '6.3.4-1', A23: '6.2.11.4.1-1', UA: '7.21.4.1-1' },
    'A font is not embedded, or cannot be read',
    (font, file) => font.dictionary.Subtype !== 'Type3' && !font.program && isVisible(font, file),
  ),

  composite({ A1: '6.3.3.1-1' }, 'A font and its CMap are for different collections', differInCollection),
  composite(
    { A23: '6.2.11.3.1-1', UA: '7.21.3.1-1' },
    'A font and its CMap are for different collections',
    (font) =>
      differInCollection(font) ||
      font.descendant.CIDSystemInfo?.Supplement > font.dictionary.Encoding?.CIDSystemInfo?.Supplement,
  ),
  composite(
    { A1: '6.3.3.2-1' },
    'A TrueType font has no CIDToGIDMap',
    (font, file) => lacksGlyphMap(font, file) && isVisible(font, file),
  ),
  composite(
    { A23: '6.2.11.3.2-1', UA: '7.21.3.2-1' },
    'A TrueType font has no CIDToGIDMap',
    (font, file) => lacksGlyphMap(font, file) && font.program,
  ),
  composite(
    { A1: '6.3.3.3-1' },
    'A CMap is not embedded',
    ({ dictionary, cmap }) => !cmap && !isIdentity(dictionary.Encoding),
  ),
  composite(
    { A23: '6.2.11.3.3-1', UA: '7.21.3.3-1' },
    'A CMap is neither embedded nor predefined',
    ({ dictionary, cmap }) => !cmap && !isPredefined(dictionary.Encoding),
  ),
  embeddedCMap(
    { A1: '6.3.3.3-2', A23: '6.2.11.3.3-2', UA: '7.21.3.3-2' },
    'A CMap states two writing directions',
    ({ dictionary, cmap }) => cmap.mode !== (dictionary.Encoding.WMode ?? 0),
  ),
  embeddedCMap(
    { A23: '6.2.11.3.3-3', UA: '7.21.3.3-3' },
    'A CMap builds on one that is not predefined',
    ({
      dictionary: {
        Encoding: { UseCMap },
      },
      cmap,
    }) => [cmap.uses, UseCMap?.CMapName ?? UseCMap].some((name) => name && !(isName(name) && isPredefined(name))),
  ),
  embeddedCMap({ A1: '6.1.12-10', A23: '6.1.13-10' }, 'A CID needs more than 16 bits', ({ cmap }) =>
    cmap.cids.some(({ low, high, cid }) => cid + high - low > 0xffff),
  ),

  type1Subset(
    { A1: '6.3.5-2' },
    'A subset has no complete CharSet',
    (font) => !font.descriptor.CharSet || charSetIsShort(font),
  ),
  type1Subset(
    { A23: '6.2.11.4.2-1', UA: '7.21.4.2-1' },
    'A CharSet leaves out glyphs',
    (font) => font.descriptor.CharSet && charSetIsShort(font),
  ),
  cidSubset(
    { A1: '6.3.5-3' },
    'A subset has no CIDSet that matches its glyphs',
    (font, file) => !font.descriptor.CIDSet || cidSetIsWrong(font, file),
  ),
  cidSubset(
    { A23: '6.2.11.4.2-2', UA: '7.21.4.2-2' },
    'A CIDSet does not match the glyphs',
    (font, file) => font.descriptor.CIDSet && cidSetIsWrong(font, file),
  ),

  textTrueType({ A23: '6.2.11.6-1', UA: '7.21.6-1' }, 'A TrueType font for text has no cmap for text', ({ program }) =>
    program?.cmaps?.every((cmap) => cmap === '3,0'),
  ),
  textTrueType(
    { A1: '6.3.7-1' },
    'A TrueType font for text is not plainly in MacRoman or WinAnsi',
    ({ dictionary }) => !hasLatinBase(dictionary) || dictionary.Encoding.Differences,
  ),
  textTrueType(
    { A23: '6.2.11.6-2', UA: '7.21.6-2' },
    'The encoding of a TrueType font does not lead to Unicode',
    ({ dictionary, program }) =>
      !hasLatinBase(dictionary) ||
      [...differencesOf(dictionary.Encoding).values()].some(
        (name) => !textOfGlyphName(name) || !program?.cmaps?.includes('3,1'),
      ),
  ),
  symbolicTrueType(
    { A1: '6.3.7-2', A23: '6.2.11.6-3', UA: '7.21.6-3' },
    'A symbolic TrueType font has an encoding',
    ({ dictionary }) => dictionary.Encoding,
  ),
  symbolicTrueType(
    { A1: '6.3.7-3' },
    'A symbolic TrueType font has not exactly one cmap',
    ({ program }) => program?.cmaps && program.cmaps.length !== 1,
  ),
  symbolicTrueType(
    { A23: '6.2.11.6-4', UA: '7.21.6-4' },
    'It is unclear which cmap of a symbolic TrueType font counts',
    ({ program }) => program?.cmaps && program.cmaps.length !== 1 && !program.cmaps.includes('3,0'),
  ),

  visibleGlyph(
    { A1: '6.3.5-1', A23: '6.2.11.4.1-2', UA: '7.21.4.1-2' },
    'A glyph is not in its font',
    ({ isPresent }) => isPresent === false,
  ),
  visibleGlyph(
    { A1: '6.3.6-1', A23: '6.2.11.5-1', UA: '7.21.5-1' },
    'A stated width is not that of the glyph',
    ({ statedWidth, realWidth }) => Math.abs(statedWidth - realWidth) > 1,
  ),
  anyGlyph({ A23: '6.2.11.8-1', UA: '7.21.8-1' }, 'Text shows .notdef', ({ isNotdef }) => isNotdef),
  anyGlyph({ levelU: '6.2.11.7.2-1', UA: '7.21.7-1' }, 'A glyph stands for no text', ({ text }) => !text),
  anyGlyph({ levelU: '6.2.11.7.2-2', UA: '7.21.7-2' }, 'A glyph stands for U+0000, U+FEFF or U+FFFE', ({ text }) =>
    /[\0\ufeff\ufffe]/.test(text),
  ),
  rule({ levelA: '6.2.11.7.3-1' }, 'A private-use character has no ActualText', (file) =>
    contentOf(file)
      .privateGlyphs.filter(({ item }) => !lineOf(elementOfMark(item, file)).some(({ ActualText }) => ActualText))
      .map(({ glyph }) => glyph.place),
  ),
]
