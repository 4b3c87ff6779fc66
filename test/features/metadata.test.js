import test from 'ava'
import { encode } from 'fast-png'
import * as pdf from 'foldpdf'
import { invoiceXml } from '../../examples/e-invoice.js'
import { described, soundDoc } from '../support/archive.js'
import { brokenRules } from '../support/conformance/index.js'
import { readAssociated, readAttachments, readInfo, readXmp } from '../support/described.js'
import { docOf, FONTS, pdfOf } from '../support/fixtures.js'
import { dictionaries, withPdfJs } from '../support/readers.js'

const { appendDoc, attach, facturX, paragraph, render, renderOrThrow, setMetadata } = pdf
const utf8 = (text) => new TextEncoder().encode(text)
const errorOf = (...ops) => render(docOf(ops)).left
const A3 = { standards: ['PDF/A-3b'] }

test('the information dictionary and XMP say the same, in any script', (t) => {
  const bytes = pdfOf(described)
  const [info, xmp] = [readInfo(bytes), readXmp(bytes)]
  for (const [entry, property, text] of [
    ['Title', 'dc:title', 'Отчёт <1> & "2" (日本語)'],
    ['Author', 'dc:creator', 'Łukasz, Zoë'],
    ['Subject', 'dc:description', 'Two\nlines'],
    ['Keywords', 'pdf:Keywords', 'paper, نسخة'],
    ['Creator', 'xmp:CreatorTool', 'Tests'],
    ['Producer', 'pdf:Producer', 'A bindery'],
  ])
    t.deepEqual([info.get(entry), xmp[property]], [text, [text]])
  t.deepEqual([info.get('CreationDate'), xmp['xmp:CreateDate']], ['D:20260301090000Z', ['2026-03-01T09:00:00Z']])
  t.is(info.get('Abteilung'), 'Büro')
  t.like(xmp, { 'job:Number': ['17'], 'job:Steps': ['Fold', 'Sew & glue'], 'dc:rights': ['Free to copy'] })
})

test('later calls add to custom keys and to XMP, and replace what they name', (t) => {
  const xmp = (attributes) => `<rdf:Description xmlns:a="urn:a/" ${attributes}/>`
  const bytes = pdfOf(
    setMetadata({ title: 'Gone', custom: JSON.parse('{ "A": "1", "__proto__": "2" }'), xmp: xmp('a:x="1" a:y="2"') }),
    setMetadata({ title: '', custom: { A: '3' }, xmp: xmp('a:y="4"') }),
    setMetadata({ xmp: '<rdf:Description xmlns:a="urn:other/" a:x="5"/>' }),
  )
  t.deepEqual([...readInfo(bytes)].sort(), [['A', '3'], ['Producer', 'foldpdf'], ['__proto__', '2']]) // prettier-ignore
  t.deepEqual(Object.values(readXmp(bytes)).flat(), ['foldpdf', '1', '4', '5'])
})

const PACKET = `<?xpacket begin='' id='W5M0MpCehiHzreSzNTczkc9d'?>
<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>
  <rdf:Description rdf:about='uuid:1' xmlns:xap='http://ns.adobe.com/xap/1.0/' xap:CreateDate='2004-11-14T16:38:50-08:00'/>
  <rdf:Description rdf:about='uuid:1' xmlns:dc='http://purl.org/dc/elements/1.1/'>
    <dc:title><rdf:Alt><rdf:li xml:lang='de'>Papier</rdf:li><rdf:li xml:lang='x-default'>Paper</rdf:li></rdf:Alt></dc:title>
    <dc:creator><rdf:Seq><rdf:li>A mill</rdf:li><rdf:li><![CDATA[A <bindery>]]></rdf:li></rdf:Seq></dc:creator>
  </rdf:Description>
</rdf:RDF></x:xmpmeta>
<?xpacket end='w'?>`

test('a whole packet of XMP also sets the information dictionary, and keeps its translations', (t) => {
  const bytes = renderOrThrow(soundDoc(setMetadata({ xmp: PACKET })), { standards: ['PDF/A-1b'] })
  t.like(Object.fromEntries(readInfo(bytes)), {
    Title: 'Paper',
    Author: 'A mill, A <bindery>',
    CreationDate: 'D:20041115003850Z',
  })
  t.deepEqual(readXmp(bytes)['dc:title'], ['Paper', 'Papier'])
  t.deepEqual(brokenRules(bytes, 'PDF/A-1b'), [])
})

test('bad metadata is an error that names it', (t) => {
  const inXmp = (content) => ({ xmp: `<rdf:Description>${content}</rdf:Description>` })
  for (const [options, message] of [
    [inXmp('<dc:source>A & B</dc:source>'), /not well-formed XML: .* at line 1/],
    [inXmp('<a:b>c</a:b>'), /not well-formed XML: unbound namespace prefix/],
    [{ xmp: 'Just text' }, /text outside its elements/],
    [{ xmp: '<dc:source>A</dc:source>' }, /dc:source is outside an rdf:Description/],
    [inXmp('<source>A</source>'), /source has no namespace/],
    [inXmp('<dc:source>A</dc:source><dc:source>B</dc:source>'), /dc:source twice/],
    [inXmp('<dc:subject><rdf:Bag><dc:a/></rdf:Bag></dc:subject>'), /dc:a is no rdf:li/],
    [inXmp('<xmp:CreateDate>Monday</xmp:CreateDate>'), /CreateDate cannot be "Monday"/],
    [inXmp('<pdfaid:part>1</pdfaid:part>'), /cannot have pdfaid:part.*standards/],
    [inXmp('<dc:a>'.repeat(200)), /nested more than 100/],
    [{ custom: { Title: 'A' } }, /Use the option title/],
    [{ custom: { '': 'A' } }, /A key of custom cannot be ""/],
    [{ custom: { Count: 3 } }, /custom.Count cannot be 3/],
  ])
    t.regex(errorOf(setMetadata(options)).message, message)
})

test('the version is the earliest that the content allows, and a cap makes more an error', async (t) => {
  const versionOf = (bytes) => withPdfJs(bytes, async (file) => (await file.getMetadata()).info.PDFFormatVersion)
  const deep = pdf.image(encode({ width: 1, height: 1, depth: 16, channels: 1, data: Uint16Array.of(9) }))
  const whole = [pdf.addFont('F', FONTS.cff, { subset: false }), paragraph('A', { font: 'F' })]
  for (const [ops, options, version] of [
    [[], {}, '1.5'],
    [[], { compress: false }, '1.4'],
    [[], { maxVersion: '1.4' }, '1.4'],
    [deep, { compress: false }, '1.5'],
    [whole, { compress: false }, '1.6'],
    [[], { standards: ['PDF/A-1b'] }, '1.4'],
    [[], A3, '1.7'],
  ])
    t.is(await versionOf(renderOrThrow(docOf(ops), options)), version)
  const late = pdf.renderStream(docOf(paragraph('A'), pdf.addPage()), [whole], { compress: false })
  t.is(await versionOf(new Uint8Array(await new Response(late).arrayBuffer())), '1.6')
  const { kind, message } = render(docOf(deep), { maxVersion: '1.4' }).left
  t.is(kind, 'version')
  t.regex(message, /16 bits needs PDF 1.5, and this file is held to 1.4/)
})

test('attachments come back with their bytes and details, and do not change with the array', async (t) => {
  const content = Uint8Array.from({ length: 1000 }, (_, at) => at)
  const details = { mimeType: 'image/svg+xml', relationship: 'source', description: 'Ein Bild (groß)' }
  const op = attach('図.svg', content, {
    ...details,
    created: new Date('2026-01-02'),
    modified: new Date('2026-03-04'),
  })
  const copy = content.slice()
  content.fill(0)
  const bytes = pdfOf(op, attach('b.txt', 'Zoë', { relationship: 'Data' }), attach('a', new Uint8Array()))
  t.like(await readAttachments(bytes), [
    { filename: 'a' },
    { filename: 'b.txt', content: utf8('Zoë') },
    { filename: '図.svg', content: copy, description: details.description },
  ])
  t.like(readAssociated(bytes), [
    { relationship: 'Source', mimeType: 'image/svg+xml', created: 'D:20260102000000Z', modified: 'D:20260304000000Z' },
    { relationship: 'Data' },
    { relationship: 'Unspecified', mimeType: 'application/octet-stream' },
  ])
})

test('attachments go along with appendDoc, where parts share a file that they both have', async (t) => {
  const part = (name) => docOf(attach('terms.txt', 'Terms'), attach(name, name), paragraph(name))
  const bytes = pdfOf(appendDoc(part('b.txt')), appendDoc(part('a.txt')))
  t.deepEqual(
    (await readAttachments(bytes)).map(({ filename }) => filename),
    ['a.txt', 'b.txt', 'terms.txt'],
  )
})

test('two attachments of one name are an error, but forks can each have it', (t) => {
  const first = docOf(attach('a.txt', 'One'))
  for (const op of [attach('a.txt', 'One'), attach('a.txt', 'Two'), appendDoc(docOf(attach('a.txt', 'Two')))])
    t.regex(render(op(first)).left.message, /Two attachments have the name "a.txt"/)
  for (const text of ['Left', 'Right']) t.truthy(render(attach('b.txt', text)(first)).right)
  t.regex(errorOf(attach('', 'A')).message, /The name cannot be ""/)
  t.regex(errorOf(attach('a', 'A', { mimeType: 'text' })).message, /mimeType cannot be "text"/)
  t.regex(errorOf(attach('a', [1])).message, /The content cannot be an array/)
})

test('a snapshot shows custom keys, XMP and attachments', (t) => {
  const text = pdf.snapshot(docOf(described, attach('a.txt', 'One', { mimeType: 'text/plain' })))
  for (const line of [
    /^meta custom "Abteilung" "Büro"$/m,
    /^meta xmp .*job:Number>17</m,
    /^attachment "a.txt" 3 \w{32} mimeType="text\/plain"$/m,
  ])
    t.regex(text, line)
})

test('PDF/A-3 with a subset font and an XML attachment has no CIDSet, and has AFRelationship', (t) => {
  const bytes = renderOrThrow(soundDoc(paragraph('Ångström'), attach('data.xml', '<a/>', { mimeType: 'text/xml' })), A3)
  const objects = dictionaries(bytes).join()
  t.regex(objects, /FontName\/[A-Z]{6}\+DejaVuSans/)
  t.notRegex(objects, /CIDSet/)
  t.like(readAssociated(bytes), [{ name: 'data.xml', relationship: 'Unspecified', mimeType: 'text/xml' }])
  t.deepEqual(brokenRules(bytes, 'PDF/A-3b'), [])
})

const EN = 'urn:cen.eu:en16931:2017'
const invoiceOf = (specification) => invoiceXml.replace(EN, specification)

for (const [specification, level, name, relationship, version = '1.0'] of [
  ['urn:factur-x.eu:1p0:minimum', 'MINIMUM', 'factur-x.xml', 'Data'],
  ['urn:factur-x.eu:1p0:basicwl', 'BASIC WL', 'factur-x.xml', 'Data'],
  [`${EN}#compliant#urn:factur-x.eu:1p0:basic`, 'BASIC', 'factur-x.xml', 'Alternative'],
  [EN, 'EN 16931', 'factur-x.xml', 'Alternative'],
  [`${EN}#conformant#urn:factur-x.eu:1p0:extended`, 'EXTENDED', 'factur-x.xml', 'Alternative'],
  [`${EN}#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0`, 'XRECHNUNG', 'xrechnung.xml', 'Alternative', '3.0'],
])
  test(`an invoice of the profile ${level} has its file, its relationship and its XMP`, async (t) => {
    const xml = invoiceOf(specification)
    const bytes = renderOrThrow(soundDoc(facturX(xml)), A3)
    t.deepEqual(renderOrThrow(soundDoc(facturX(utf8(xml), { profile: level })), A3), bytes)
    t.like(await readAttachments(bytes), [{ filename: name, content: utf8(xml) }])
    t.like(readAssociated(bytes), [{ name, relationship, mimeType: 'text/xml', modified: 'D:20260302000000Z' }])
    t.like(readXmp(bytes), {
      'fx:DocumentType': ['INVOICE'],
      'fx:DocumentFileName': [name],
      'fx:Version': [version],
      'fx:ConformanceLevel': [level],
      'pdfaSchema:namespaceURI': ['urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#'],
    })
    t.deepEqual(brokenRules(bytes, 'PDF/A-3b'), [])
  })

test('an invoice must be PDF/A-3, also when it is appended, and a document has only one', (t) => {
  const invoice = soundDoc(facturX(invoiceXml))
  for (const standards of [[], ['PDF/UA-1'], ['PDF/A-2b']])
    t.true(
      render(soundDoc(appendDoc(invoice)), { standards }).left.violations.some(({ message }) =>
        /must be PDF\/A-3/.test(message),
      ),
    )
  const other = facturX(invoiceOf(`${EN}#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0`))
  for (const doc of [other(invoice), appendDoc(soundDoc(other))(invoice)])
    t.regex(render(doc, A3).left.message, /one invoice/)
})

test('XML that is no invoice of the profile is an error', (t) => {
  for (const [xml, options, message] of [
    [invoiceXml.slice(0, -30), {}, /not well-formed XML/],
    ['<Invoice/>', {}, /is <Invoice>.*CII/],
    ['<CrossIndustryInvoice/>', {}, /names no profile/],
    [invoiceXml, { profile: 'BASIC' }, /the XML is of the profile 'EN 16931'/],
    [invoiceXml.replace('UTF-8', 'ISO-8859-1'), {}, /declares the encoding "ISO-8859-1"/],
    [invoiceOf('urn:factur-x.eu:1p0:minimum'), { relationship: 'alternative' }, /can only be 'data'/],
  ])
    t.regex(errorOf(facturX(xml, options)).message, message)
})
