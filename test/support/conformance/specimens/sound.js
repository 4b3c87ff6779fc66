// A file, written out by hand, that meets a standard and uses much of what the standard allows.
// It is a map of named objects: the inside of a dictionary, or that and the data of a stream. `@name` is a reference.
import { iccProfile, OPEN_TYPE, TRUE_TYPE } from './parts.js'

const AIIM = 'http://www.aiim.org'
const NAMESPACES = {
  dc: 'http://purl.org/dc/elements/1.1/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
  pdfaid: `${AIIM}/pdfa/ns/id/`,
  pdfuaid: `${AIIM}/pdfua/ns/id/`,
  pdfaExtension: `${AIIM}/pdfa/ns/extension/`,
  pdfaSchema: `${AIIM}/pdfa/ns/schema#`,
  pdfaProperty: `${AIIM}/pdfa/ns/property#`,
  pdfaType: `${AIIM}/pdfa/ns/type#`,
  pdfaField: `${AIIM}/pdfa/ns/field#`,
}

const tags = (prefix, values) =>
  Object.entries(values)
    .map(([name, value]) => `<${prefix}:${name}>${value}</${prefix}:${name}>`)
    .join('\n')
const list = (kind, attribute, item) => `<rdf:${kind}><rdf:li${attribute}>${item}</rdf:li></rdf:${kind}>`
const record = (kind, prefix, values) => list(kind, ' rdf:parseType="Resource"', tags(prefix, values))
const inAnyLanguage = (text) => list('Alt', ' xml:lang="x-default"', text)

export const description = (prefixes, body) =>
  `<rdf:Description rdf:about="" ${prefixes.map((prefix) => `xmlns:${prefix}="${NAMESPACES[prefix]}"`).join(' ')}>${body}</rdf:Description>`
const schema = (prefix, values) => description([prefix], tags(prefix, values))

const EXTENSIONS = description(
  ['pdfaExtension', 'pdfaSchema', 'pdfaProperty', 'pdfaType', 'pdfaField'],
  tags('pdfaExtension', {
    schemas: record('Bag', 'pdfaSchema', {
      schema: 'Accessibility',
      namespaceURI: NAMESPACES.pdfuaid,
      prefix: 'pdfuaid',
      property: record('Seq', 'pdfaProperty', {
        name: 'part',
        valueType: 'Integer',
        category: 'internal',
        description: 'The part',
      }),
      valueType: record('Seq', 'pdfaType', {
        type: 'Shelf',
        namespaceURI: 'urn:shelf#',
        prefix: 'shelf',
        description: 'A place',
        field: record('Seq', 'pdfaField', { name: 'row', valueType: 'Text', description: 'Its row' }),
      }),
    }),
  }),
)

const packet = (part, level) => `<?xpacket begin="\xef\xbb\xbf" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
${EXTENSIONS}
${schema('pdfaid', { part, conformance: level })}
${schema('pdfuaid', { part: 1 })}
${schema('dc', { title: inAnyLanguage('Tea &amp; caf\xc3\xa9'), description: inAnyLanguage('Drinks'), creator: list('Seq', '', 'Kitchen') })}
${schema('xmp', { CreateDate: '2020-01-02T03:04:05+01:00', ModifyDate: '2020-01-02T03:04:05Z', CreatorTool: 'Editor' })}
${schema('pdf', { Keywords: 'tea', Producer: 'Hand' })}
</rdf:RDF></x:xmpmeta>
<?xpacket end="w"?>`

export const COLLECTION = '/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>'
export const cmap = (body) => `/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Own def
1 begincodespacerange <0000> <ffff> endcodespacerange
${body}
endcmap CMapName currentdict /CMap defineresource pop end end`

export const DESCRIPTOR =
  '/Type /FontDescriptor /FontBBox [0 -200 1000 900] /ItalicAngle 0 /Ascent 900 /Descent -200 /CapHeight 700 /StemV 80'

const compositeFont = (name, { widths, subset }, { kind, key, program }) => ({
  [name]: `/Type /Font /Subtype /Type0 /BaseFont /AAAAAA+${name} /Encoding /Identity-H /DescendantFonts [@${name}Glyphs] /ToUnicode @toUnicode`,
  [`${name}Glyphs`]: `/Type /Font ${kind} /BaseFont /AAAAAA+${name} ${COLLECTION} /W [1 [${widths.join(' ')}]] /FontDescriptor @${name}Descriptor`,
  [`${name}Descriptor`]: `${DESCRIPTOR} /FontName /AAAAAA+${name} /Flags 4 ${key} @${name}Program /CIDSet @cidSet`,
  [`${name}Program`]: [program, subset],
})

const FONTS = {
  ...compositeFont('trueType', TRUE_TYPE, {
    kind: '/Subtype /CIDFontType2 /CIDToGIDMap /Identity',
    key: '/FontFile2',
    program: `/Length1 ${TRUE_TYPE.subset.length}`,
  }),
  ...compositeFont('cff', OPEN_TYPE, {
    kind: '/Subtype /CIDFontType0',
    key: '/FontFile3',
    program: '/Subtype /CIDFontType0C',
  }),
  toUnicode: ['', cmap('1 beginbfchar <0001> <0048> endbfchar 1 beginbfrange <0002> <0002> <0069> endbfrange')],
  cidSet: ['', '\xe0'],
  type3: `/Type /Font /Subtype /Type3 /FontBBox [0 0 500 500] /FontMatrix [0.001 0 0 0.001 0 0] /FirstChar 65 /LastChar 65
    /Widths [600] /Encoding << /Differences [65 /A] >> /CharProcs << /A @glyph >> /Resources << >>`,
  glyph: ['', '600 0 0 0 500 500 d1 0 0 500 500 re f'],
}

export const FORM = '/Type /XObject /Subtype /Form /BBox [0 0 10 10] /Resources << >>'
export const TINT = '<< /FunctionType 2 /Domain [0 1] /N 1 /C0 [1 1 1] /C1 [1 0 0] >>'

const GRAPHICS = {
  resources:
    '/Font @fonts /XObject @xObjects /ExtGState << /S @state >> /ColorSpace @spaces /Pattern << /P @pattern >> /Shading << /S @shading >>',
  fonts: '/T @trueType /C @cff /D @type3',
  xObjects: '/I @image /F @form /T @taggedForm',
  spaces: `/Icc [/ICCBased @inputProfile] /Ink [/Separation /Red /DeviceRGB ${TINT}]`,
  state: '/Type /ExtGState /CA 1 /ca 1 /BM /Normal /SMask /None /RI /Perceptual',
  image: ['/Type /XObject /Subtype /Image /Width 1 /Height 1 /ColorSpace /DeviceRGB /BitsPerComponent 8', 'abc'],
  form: [FORM, '0 0 5 5 re f'],
  taggedForm: [`${FORM} /StructParents 1`, '/Figure << /MCID 0 >> BDC 0 0 5 5 re f EMC'],
  pattern: [
    '/Type /Pattern /PatternType 1 /PaintType 1 /TilingType 1 /BBox [0 0 4 4] /XStep 4 /YStep 4 /Resources << >>',
    '0 0 1 rg 0 0 2 2 re f',
  ],
  shading: `/ShadingType 2 /ColorSpace /DeviceRGB /Coords [0 0 9 0] /Function ${TINT}`,
  intent: '/Type /OutputIntent /S /GTS_PDFA1 /OutputConditionIdentifier (RGB) /DestOutputProfile @outputProfile',
  outputProfile: ['/N 3', iccProfile()],
  inputProfile: ['/N 3', iccProfile()],
}

const CONTENT = `/H1 << /MCID 0 >> BDC BT /T 12 Tf 20 180 Td <00010002> Tj ET EMC
BT /P << /MCID 1 >> BDC /C 12 Tf 20 160 Td [<0001> -20 <0002>] TJ /Span << /ActualText (!) >> BDC /D 12 Tf (A) Tj EMC EMC ET
/T Do
/Artifact BMC q /S gs /Icc cs 0 0 0 sc /Ink CS 1 SCN 0 0 9 9 re B /Pattern cs /P scn 9 9 9 9 re f /S sh Q /F Do /I Do
BI /W 1 /H 1 /BPC 8 /CS /G ID x EI EMC`

/** Each element with its parent. Those without a K hold the elements that name them. */
const ELEMENTS = {
  document: ['tree', '/S /Document'],
  heading: ['document', '/S /H1 /K 0'],
  paragraph: ['document', '/S /Prose /Lang (en-GB) /K [1]'],
  figure: ['document', '/S /Figure /Alt (A square) /K << /Type /MCR /Pg @page /Stm @taggedForm /MCID 0 >>'],
  linkTag: ['document', '/S /Link /K << /Type /OBJR /Obj @link >>'],
  noteTag: ['document', '/S /Annot /K << /Type /OBJR /Obj @note >>'],
  widgetTag: ['document', '/S /Form /K << /Type /OBJR /Obj @widget >>'],
  footnote: ['document', '/S /Note /ID (n1)'],
  table: ['document', '/S /Table'],
  head: ['table', '/S /THead'],
  headRow: ['head', '/S /TR'],
  header: ['headRow', '/S /TH /A << /O /Table /Scope /Column /ColSpan 2 >>'],
  body: ['table', '/S /TBody'],
  firstRow: ['body', '/S /TR'],
  tall: ['firstRow', '/S /TD /C /Tall'],
  upper: ['firstRow', '/S /TD'],
  lastRow: ['body', '/S /TR'],
  lower: ['lastRow', '/S /TD'],
  list: ['document', '/S /L'],
  item: ['list', '/S /LI'],
  label: ['item', '/S /Lbl'],
  itemBody: ['item', '/S /LBody'],
  contents: ['document', '/S /TOC'],
  entry: ['contents', '/S /TOCI'],
}

const kidsOf = (name) =>
  Object.keys(ELEMENTS)
    .filter((kid) => ELEMENTS[kid][0] === name)
    .map((kid) => `@${kid}`)

const STRUCTURE = {
  tree: `/Type /StructTreeRoot /K @document /RoleMap << /Prose /P >> /ClassMap << /Tall << /O /Table /RowSpan 2 >> >>
    /IDTree << /Names [(n1) @footnote] >> /ParentTreeNextKey 5
    /ParentTree << /Nums [0 [@heading @paragraph] 1 [@figure] 2 @linkTag 3 @noteTag 4 @widgetTag] >>`,
  ...Object.fromEntries(
    Object.entries(ELEMENTS).map(([name, [parent, entries]]) => [
      name,
      `/Type /StructElem /P @${parent} /Pg @page ${entries}${entries.includes('/K ') ? '' : ` /K [${kidsOf(name).join(' ')}]`}`,
    ]),
  ),
}

const ANNOTATION = '/Type /Annot /Rect [10 10 20 20] /F 4'
const INTERACTIVE = {
  link: `${ANNOTATION} /Subtype /Link /Contents (Next) /A << /S /Named /N /NextPage >> /StructParent 2`,
  note: `${ANNOTATION} /Subtype /Square /Contents (Look) /C [1 0 0] /AP << /N @appearance >> /StructParent 3`,
  widget: `${ANNOTATION} /Subtype /Widget /FT /Btn /T (tea) /TU (Tea?) /AS /Off /AP << /N << /Off @appearance >> >> /StructParent 4`,
  appearance: [FORM, '1 0 0 RG 0 0 5 5 re S'],
  acroForm: '/Fields [@widget]',
  outlines: '/Type /Outlines /First @bookmark /Last @bookmark /Count 1',
  bookmark: '/Title (Hi) /Parent @outlines /Dest [@page /Fit]',
}

const ID = '<00112233445566778899aabbccddeeff>'

export function soundObjects(standard) {
  const [, part = '2', level = 'a'] = /A-(\d)(\w)/.exec(standard) ?? []
  return {
    trailer: `/Root @catalog /Info @info /ID [${ID} ${ID}]`,
    catalog: `/Type /Catalog /Pages @pages /Metadata @xmp /OutputIntents [@intent] /Lang (en) /MarkInfo << /Marked true >>
      /StructTreeRoot @tree /ViewerPreferences << /DisplayDocTitle true >> /AcroForm @acroForm /Outlines @outlines`,
    info: `/Title (Tea & caf\\351) /Subject (Drinks) /Author (Kitchen) /Keywords (tea) /Creator (Editor) /Producer (Hand)
      /CreationDate (D:20200102030405+01'00') /ModDate (D:20200102030405Z)`,
    xmp: ['/Type /Metadata /Subtype /XML', packet(part, level.toUpperCase())],
    pages: '/Type /Pages /Kids [@page] /Count 1 /MediaBox [0 0 200 200]',
    page: '/Type /Page /Parent @pages /Resources @resources /Contents @content /StructParents 0 /Tabs /S /Annots [@link @note @widget]',
    content: ['', CONTENT],
    ...FONTS,
    ...GRAPHICS,
    ...STRUCTURE,
    ...INTERACTIVE,
  }
}
