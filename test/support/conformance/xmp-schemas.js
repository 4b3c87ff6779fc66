// The schemas and value types that PDF/A takes for known: those of XMP 2004 for part 1, and of XMP 2005 after it.

const ADOBE = 'http://ns.adobe.com'
export const DC = 'http://purl.org/dc/elements/1.1/'
export const XMP = `${ADOBE}/xap/1.0/`
export const PDF = `${ADOBE}/pdf/1.3/`
export const PDFA_ID = 'http://www.aiim.org/pdfa/ns/id/'
export const PDFUA_ID = 'http://www.aiim.org/pdfua/ns/id/'

/** For each namespace, the properties of each type. */
const SCHEMAS_2004 = {
  [DC]: {
    Text: 'coverage format identifier source',
    'Bag Text': 'contributor language publisher relation subject type',
    'Seq Text': 'creator',
    'Seq Date': 'date',
    'Lang Alt': 'description rights title',
  },
  [XMP]: {
    Text: 'BaseURL CreatorTool Nickname',
    Date: 'CreateDate MetadataDate ModifyDate',
    'Bag Text': 'Advisory Identifier',
    'Alt Thumbnail': 'Thumbnails',
  },
  [PDF]: { Text: 'Keywords PDFVersion Producer' },
  [PDFA_ID]: { Integer: 'part', Text: 'amd conformance' },
  [`${XMP}rights/`]: {
    Text: 'Certificate WebStatement',
    Boolean: 'Marked',
    'Bag Text': 'Owner',
    'Lang Alt': 'UsageTerms',
  },
  [`${XMP}mm/`]: {
    Text: 'DocumentID InstanceID LastURL Manager ManageTo ManageUI ManagerVariant RenditionClass RenditionParams VersionID',
    Integer: 'SaveID',
    ResourceRef: 'DerivedFrom ManagedFrom RenditionOf',
    'Seq ResourceEvent': 'History',
    'Seq Version': 'Versions',
  },
  [`${XMP}bj/`]: { 'Bag Job': 'JobRef' },
  [`${XMP}t/pg/`]: { Dimensions: 'MaxPageSize', Integer: 'NPages' },
  [`${ADOBE}/photoshop/1.0/`]: {
    Text: 'AuthorsPosition CaptionWriter Category City Country Credit Headline Instructions Source State TransmissionReference',
    Date: 'DateCreated',
    Integer: 'Urgency',
    'Bag Text': 'SupplementalCategories',
  },
}

const ADDED_IN_2005 = {
  [XMP]: { Text: 'Label', Real: 'Rating' },
  [PDFA_ID]: { Text: 'corr' },
  [`${XMP}t/pg/`]: { 'Bag Font': 'Fonts', 'Seq Colorant': 'Colorants', 'Seq Text': 'PlateNames' },
}

/** The schemas of cameras and films are taken on trust, whatever property they name. */
const TRUSTED_2004 = [`${ADOBE}/tiff/1.0/`, `${ADOBE}/exif/1.0/`]
const TRUSTED_2005 = [`${ADOBE}/exif/1.0/aux/`, `${ADOBE}/camera-raw-settings/1.0/`, `${ADOBE}/xmp/1.0/DynamicMedia/`]

export function predefinedType({ uri, name }, standard) {
  const isPart1 = standard === 'PDF/A-1b'
  if (TRUSTED_2004.includes(uri) || (!isPart1 && TRUSTED_2005.includes(uri))) return 'Any'
  const types = [SCHEMAS_2004[uri], !isPart1 && ADDED_IN_2005[uri]].flatMap((schema) => Object.entries(schema || {}))
  return types.find(([, names]) => names.split(' ').includes(name))?.[0]
}

const matching =
  (pattern) =>
  ({ text }) =>
    text !== undefined && pattern.test(text)
const all = (names, test) => names.split(' ').map((name) => [name, test])

const TYPES = new Map([
  ...all('text uri url agentname propername mimetype locale renditionclass xpath choice', matching(/^/)),
  ...all(
    'thumbnail resourceref resourceevent version job dimensions font colorant',
    ({ fields }) => fields !== undefined,
  ),
  ['any', () => true],
  ['boolean', matching(/^(True|False)$/)],
  ['integer', matching(/^[+-]?\d+$/)],
  ['real', matching(/^[+-]?(\d+\.?\d*|\.\d+)$/)],
  ['rational', matching(/^-?\d+\/\d+$/)],
  ['date', matching(/^\d{4}(-\d\d(-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?)?)?$/)],
  ['lang alt', ({ kind, items }) => kind === 'Alt' && items.every(({ lang, text }) => lang && text !== undefined)],
])

/** The test of a value of this type, if the type is known. `custom` has the tests of a packet's own types. */
export function testOfType(type = '', custom = new Map()) {
  const name = type
    .toLowerCase()
    .replace(/(open |closed )?choice of |(open|closed) /, '')
    .trim()
  const [, kind, itemType] = /^(bag|seq|alt) (.+)/.exec(name) ?? []
  if (!kind) return TYPES.get(name) ?? custom.get(name)
  const isItem = testOfType(itemType, custom)
  return isItem && ((value) => value.kind?.toLowerCase() === kind && value.items.every(isItem))
}
