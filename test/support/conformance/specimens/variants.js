// Additions to the sound file that leave it sound. Breaches start from them, too.
import { jpxHeader, OPEN_TYPE, signedData, TRUE_TYPE } from './parts.js'
import { cmap, COLLECTION, DESCRIPTOR, TINT } from './sound.js'
import { BYTE_RANGE, covered, draw, put, savedByMuPdf, set, specimen, swap } from './write.js'

const simpleFont = (kind, key, program, { widths }) => [
  put({
    simple: `/Type /Font /Subtype /${kind} /BaseFont /Simple /Encoding /WinAnsiEncoding /FirstChar 72 /LastChar 72 /Widths [${widths[0]}] /FontDescriptor @simpleDescriptor`,
    simpleDescriptor: `${DESCRIPTOR} /FontName /Simple /Flags 32 ${key} @simpleProgram`,
    simpleProgram: program,
  }),
  set('fonts', '/S @simple'),
  draw('BT /S 9 Tf (H) Tj ET'),
]

export const simpleTrueType = simpleFont(
  'TrueType',
  '/FontFile2',
  [`/Length1 ${TRUE_TYPE.whole.length}`, TRUE_TYPE.whole],
  TRUE_TYPE,
)
export const simpleOpenType = simpleFont('Type1', '/FontFile3', ['/Subtype /OpenType', OPEN_TYPE.whole], OPEN_TYPE)

export const ownCMap = [
  put({ cmap: [`/Type /CMap /CMapName /Own ${COLLECTION}`, cmap('1 begincidrange <0000> <00ff> 0 endcidrange')] }),
  set('trueType', '/Encoding @cmap'),
]

export const layer = [
  put({
    layer: '/Type /OCG /Name (Notes)',
    configuration: '/Name (Usual) /Order [[(Group) @layer]]',
    layers: '/OCGs [@layer] /D @configuration',
  }),
  set('catalog', '/OCProperties @layers'),
]

export const attachment = [
  put({
    attached: ['/Type /EmbeddedFile /Subtype /application#2Fpdf', specimen('PDF/A-1b').toString('latin1')],
    attachment: '/Type /Filespec /F (a.pdf) /UF (a.pdf) /AFRelationship /Source /EF << /F @attached >>',
  }),
  set('catalog', '/Names << /EmbeddedFiles << /Names [(a) @attachment] >> >> /AF [@attachment]'),
]

export const signature = (contents, short) => [
  put({
    field: '/FT /Sig /T (signed) /V @signature',
    signature: `/Type /Sig ${BYTE_RANGE} /Contents <${signedData(contents)}0000>`,
  }),
  set('acroForm', '/Fields [@widget @field]'),
  covered(short),
]

export const jpx = (header) =>
  put({ image: ['/Subtype /Image /Width 1 /Height 1 /Filter /JPXDecode', jpxHeader(header)] })

export const inks = (names, attributes = '') => [
  set('spaces', `/Many [/DeviceN [${names}] /DeviceRGB ${TINT} ${attributes}]`),
  draw('/Many cs'),
]

export const unscoped = swap('header', '/Scope /Column', '')

const LATER = ['PDF/A-2a', 'PDF/A-3a', 'PDF/UA-1']
const ALL = ['PDF/A-1b', ...LATER]

/** For each name, the standards that allow it and the change. */
export const VARIANTS = {
  'a simple TrueType font': [ALL, simpleTrueType],
  'a simple OpenType font': [LATER, simpleOpenType],
  'an encoding with differences': [
    LATER,
    simpleOpenType,
    set('simple', '/Encoding << /Differences [65 /H] >> /FirstChar 65 /LastChar 65'),
    swap('content', '(H) Tj', '(A) Tj'),
  ],
  'an embedded CMap': [ALL, ownCMap],
  'invisible text in a font that is not embedded': [
    ALL,
    set('fonts', '/H << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>'),
    draw('BT 3 Tr /H 9 Tf (H) Tj ET'),
  ],
  'a private character with its ActualText': [
    LATER,
    swap('toUnicode', '<0069>', '<e000>'),
    set('heading', '/ActualText (Hi)'),
    set('paragraph', '/ActualText (Hi)'),
  ],
  'a page and a form that share their parents': [
    LATER,
    ['taggedForm', 'figure'].map((name) => swap(name, '/MCID 0', '/MCID 2')),
    put({ parents: '/Nums [0 [@heading @paragraph @figure] 2 @linkTag 3 @noteTag 4 @widgetTag]' }),
    set('tree', '/ParentTree @parents'),
    set('taggedForm', '/StructParents 0'),
  ],
  'a layer': [LATER, layer],
  'an attachment': [LATER, attachment],
  'a signature': [ALL, signature()],
  'JPEG 2000': [LATER, jpx()],
  'object streams': [LATER, savedByMuPdf('objstms,compress')],
  transparency: [LATER, set('state', '/ca 0.5 /BM /Multiply')],
  'a described spot ink': [ALL, inks('/Red', `<< /Colorants << /Red [/Separation /Red /DeviceRGB ${TINT}] >> >>`)],
  'a default for CMYK': [
    ALL,
    set('spaces', `/DefaultCMYK [/DeviceN [/Cyan /Magenta /Yellow /Black] /DeviceRGB ${TINT}]`),
    draw('0 0 0 1 k'),
  ],
  'headers by ID': [
    LATER,
    unscoped,
    set('header', '/ID (h)'),
    swap('tree', '(n1)', '(h) @header (n1)'),
    ['tall', 'upper', 'lower'].map((cell) => set(cell, '/A << /O /Table /Headers [(h)] >>')),
  ],
  'encryption that lets screen readers in': [
    ['PDF/UA-1'],
    savedByMuPdf('encrypt=aes-128,owner-password=x,permissions=-4'),
  ],
}
