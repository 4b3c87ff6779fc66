import * as pdf from 'foldpdf'
import { day, PNG, times, words } from '../inputs.js'

const page = (...ops) => pdf.pipe(pdf.createDoc({ format: [90, 60], margin: 12 }), pdf.setFontSize(8), pdf.seq(ops))

export const furniture = () =>
  page(
    pdf.setHeader(({ headings }) => [pdf.paragraph(headings[0] ?? '')], { from: 2 }),
    pdf.setFooter(({ number, count, label, section }) =>
      pdf.lineParts({ left: `${number} of ${count}`, center: label, right: `${section.name} ${section.number}` }),
    ),
    pdf.setBackground(({ blank }) => !blank && pdf.rect({ x: 2, y: 2, width: 5, height: 5, fill: 'ivory' })),
    pdf.setForeground(({ number }) => number === 1 && pdf.text('Copy', { x: 70, y: 8 })),
    pdf.addSection({ name: 'Front', numbering: 'lowerRoman' }),
    pdf.heading('Preface'),
    pdf.addSection({ name: 'Main', numbering: 'arabic', prefix: 'A-', start: 1, startOn: 'odd', margin: { left: 20 } }),
    pdf.heading('Folding'),
    pdf.paragraph(words(70)),
    pdf.onPage(1, [pdf.text('Added later', { x: 20, y: 40 })]),
  )

export const breaks = () =>
  page(
    pdf.watermark(['DRAFT'], { rotate: 30, color: { gray: 0.8 } }),
    pdf.onPageBreak(({ number }) => ({
      format: [70, 50],
      margin: { top: 5 },
      top: [pdf.paragraph(`Sheet ${number}`)],
    })),
    pdf.paragraph(words(110)),
    pdf.setMargin({ left: 5, right: 5 }),
    pdf.addPage({ format: 'a8', orientation: 'landscape', mirror: true }),
    pdf.setAutoPageBreak(false),
    pdf.paragraph(words(70)),
  )

export const navigation = () =>
  page(
    pdf.tableOfContents({ levels: 2, leader: '-' }),
    pdf.tableOfContents({ entry: ({ title, label, link }) => [pdf.paragraph(`${label}: ${title}`, { link })] }),
    pdf.paragraph(['See page ', { pageOf: 'glue' }, { text: '.', link: { anchor: 'glue', zoom: 2 } }]),
    pdf.addPage(),
    pdf.heading('Sewing'),
    pdf.bookmark('Needles', { level: 2, listed: true }),
    pdf.linkArea({ action: 'firstPage' }, { x: 0, y: 0, width: 10, height: 10 }),
    pdf.linkArea({ file: 'other.pdf', page: 2 }, { x: 10, y: 0, width: 10, height: 10 }),
    pdf.addPage(),
    pdf.anchor('glue'),
    pdf.heading('Glue', { level: 2 }),
  )

export const appending = () => {
  const part = (name) =>
    page(
      pdf.setFooter(({ label }) => pdf.paragraph([`${name} ${label}, ends on `, { pageOf: 'end' }])),
      pdf.tableOfContents(),
      pdf.paragraph('To the end', { link: '#end' }),
      pdf.addPage(),
      pdf.heading(name, { anchor: 'end' }),
    )
  return page(
    pdf.tableOfContents(),
    pdf.appendDoc(part('First')),
    pdf.appendDoc(page(pdf.appendDoc(part('Inner'))), { restart: true, startOn: 'odd' }),
    pdf.appendDoc(part('Turned'), { pages: [2, 1] }),
    pdf.paragraph('After the parts'),
  )
}

export const printing = () =>
  page(
    pdf.addPage({ bleed: { top: 3, left: 3 }, cropMarks: { offset: 3, length: 4 }, rotation: 90 }),
    pdf.addPage({ mediaBox: [120, 90], artBox: { x: 5, y: 5, width: 50, height: 30 } }),
    pdf.addPage({ duration: 3, transition: { style: 'split', axis: 'vertical', motion: 'out', duration: 1 } }),
  )

export const frame = () =>
  page(
    pdf.setPageFrame({ title: ['Stock'], subtitle: 'March', logo: PNG, logoHeight: 4, footer: { left: ['Private'] } }),
    pdf.paragraph('Counted'),
    pdf.addPage(),
    pdf.setPageFrame({ logo: [pdf.circle({ radius: 2 })], footer: ({ number }) => ({ right: [number] }) }),
  )

const INVOICE = `<rsm:CrossIndustryInvoice xmlns:rsm="urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100"
  xmlns:ram="urn:un:unece:uncefact:data:standard:ReusableAggregateBusinessInformationEntity:100"><rsm:ExchangedDocumentContext>
  <ram:GuidelineSpecifiedDocumentContextParameter><ram:ID>urn:factur-x.eu:1p0:minimum</ram:ID>
  </ram:GuidelineSpecifiedDocumentContextParameter></rsm:ExchangedDocumentContext></rsm:CrossIndustryInvoice>`

export const metadata = () =>
  page(
    pdf.setMetadata({
      title: 'Ledger',
      author: 'Accounts',
      keywords: ['paper', 'thread'],
      created: day(1),
      modified: day(2),
      custom: { Order: '1042' },
    }),
    pdf.setViewerPreferences({
      layout: 'twoPageRight',
      displayTitle: true,
      printPages: [[1, 1]],
      firstPage: 1,
      zoom: { x: 0, y: 0, width: 50, height: 30 },
    }),
    pdf.attach('data.bin', Uint8Array.of(1, 2, 3), { description: 'Raw', created: day(3), modified: day(4) }),
    pdf.withLayer({ name: 'Notes', visible: false, only: 'screen' }, [pdf.paragraph('Hidden')]),
    pdf.withRole({ role: 'figure', alt: 'A dot' }, [pdf.circle({ radius: 2 })]),
  )

export const eInvoice = () =>
  pdf.snapshot(page(pdf.facturX(new TextEncoder().encode(INVOICE), { modified: day(5) }), pdf.paragraph('Invoice')))

export const rendering = async () => {
  const doc = page(pdf.setMetadata({ title: 'Shapes' }), pdf.rect({ width: 9, height: 9 }))
  const header = (bytes) => String.fromCharCode(...bytes.subarray(0, 5))
  const [progress, warned] = [[], []]
  const stream = pdf.renderStream(
    doc,
    times(3, (at) => [pdf.addPage(), pdf.cell(words(4 + at), { width: 9 })]),
    { onProgress: ({ pages }) => progress.push(pages), onWarning: ({ kind, page }) => warned.push([kind, page]) },
  )
  const [violation] = pdf.render(page(pdf.paragraph('Not embedded')), { standards: ['PDF/A-2b'] }).left.violations
  return [
    header(pdf.render(doc, { compress: false, maxVersion: '1.4' }).right),
    header(pdf.renderOrThrow(doc, { tagged: true, standards: ['PDF/A-2b'] })),
    header(new Uint8Array(await new Response(stream).arrayBuffer())),
    progress.at(-1),
    warned,
    violation.standard,
  ]
}
