// A document for the tests of standards.
import * as pdf from 'foldpdf'
import { FONTS } from './fixtures.js'

/** It has what every standard asks for: an embedded font, a language and a title. */
export const sound = pdf.pipe(
  pdf.createDoc({ format: [400, 400], unit: 'pt', margin: 30, lang: 'en' }),
  pdf.addFont('Sans', FONTS.sans),
  pdf.setFont('Sans', { size: 10 }),
  pdf.setMetadata({ title: 'A test' }),
)

export const soundDoc = (...ops) => pdf.seq(ops)(sound)

export const BOX = { x: 40, y: 40, width: 80, height: 40 }

const OWN_XMP = `<rdf:Description xmlns:job="https://example.com/job/" job:Number="17">
  <job:Steps><rdf:Seq><rdf:li>Fold</rdf:li><rdf:li>Sew &amp; glue</rdf:li></rdf:Seq></job:Steps>
  <dc:rights><rdf:Alt><rdf:li xml:lang="x-default">Free to copy</rdf:li></rdf:Alt></dc:rights>
  <xmpRights:Marked>False</xmpRights:Marked>
</rdf:Description>`

export const described = pdf.setMetadata({
  title: 'Отчёт <1> & "2" (日本語)',
  author: 'Łukasz, Zoë',
  subject: 'Two\nlines',
  keywords: ['paper', 'نسخة'],
  creator: 'Tests',
  producer: 'A bindery',
  created: new Date('2026-03-01T09:00:00.123Z'),
  modified: new Date('2026-03-02T10:30:00Z'),
  custom: { Abteilung: 'Büro', Group: 'x', Interpolate: 'y' },
  xmp: OWN_XMP,
})
