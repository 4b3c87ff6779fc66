import * as pdf from 'foldpdf'
import { harfbuzz } from 'foldpdf/harfbuzz'
import { MONO, PNG, SANS, words } from '../inputs.js'

const page = (...ops) => pdf.pipe(pdf.createDoc({ format: 'a6', margin: 10 }), pdf.setFontSize(9), pdf.seq(ops))

export const paragraphs = () =>
  page(
    pdf.heading('Binding', { level: 2, anchor: 'top', outline: 'On binding' }),
    pdf.paragraph(words(30), { align: 'justify', indent: 5 }),
    pdf.paragraph(words(30), { align: 'justify', lineBreaking: 'optimal', hangingIndent: 4, endIndent: 10 }),
    pdf.paragraph(words(14), { align: 'center', lineHeight: 1.6, spaceBefore: 4, spaceAfter: '6pt' }),
    pdf.paragraph('Internationalization notwithstanding', {
      endIndent: 65,
      hyphenation: { patterns: (word) => word.match(/.{1,4}/g), minBefore: 2, minAfter: 2 },
    }),
    pdf.paragraph('Paper\t12.5\nThread\t104.25', { tabStops: [{ at: 60, align: 'decimal', leader: '.' }] }),
    pdf.preformatted('if (ready)\n\tfold()', { tabSize: 2, fill: '#eee', padding: { left: 3 }, border: true }),
    pdf.rule({ width: '50%', align: 'center', dash: [2, 1] }),
    pdf.paragraph(words(110), { orphans: 3, widows: 3 }),
  )

export const spans = () =>
  page(
    pdf.paragraph([
      { text: 'Bold ', bold: true, color: { cmyk: [0, 1, 1, 0] } },
      { text: 'wavy ', underline: 'wavy', decorationColor: 'red' },
      { text: 'struck ', strike: true, highlight: { gray: 0.9 } },
      { text: 'spaced ', letterSpacing: '1pt', wordSpacing: 2, kerning: false },
      { text: 'Small Caps ', smallCaps: true },
      { text: 'leaning ', slant: 12, stretch: 1.2 },
      { text: 'hollow ', textMode: 'stroke', strokeColor: 'navy', strokeWidth: '0.3pt' },
      { text: 2, textPosition: 'superscript' },
      { superscript: 14, subscript: 6, align: 'right' },
      { inline: [pdf.image(PNG, { width: 6 })], verticalAlign: 'middle' },
      { text: ' a link', link: { url: 'https://example.com', alt: 'The shop' } },
    ]),
    pdf.paragraph(
      pdf.inlineMarkdown`**${[{ text: 'Ream', color: { gray: 0.4 } }, ' *A4*']}** and [more](https://example.com)`,
    ),
    pdf.paragraph(pdf.inlineMarkdown({ code: { font: 'Times', color: { gray: 0.3 } } })('Run `make`')),
    pdf.paragraph(pdf.inlineTags({ due: { color: { cmyk: [0, 1, 0, 0] } } })('<due>Due <i>today</i></due>')),
    pdf.paragraph(pdf.inlineCodes`\b/Bold\n/ and \12/red`),
  )

export const cells = () =>
  page(
    pdf.cell('Left', { width: 25, border: { bottom: { width: 0.5, color: 'gray', dash: [1] } } }),
    pdf.cell(['Mid', { text: 'dle', italic: true }], { width: 25, height: 12, align: 'center', fill: 'gold' }),
    pdf.cell('Right', { width: 'fill', align: 'right', next: { x: 'leftMargin', y: 'bottom' } }),
    pdf.ln(8),
    pdf.multiCell(words(16), { width: 50, border: true, padding: { top: 1, left: 3 } }),
    pdf.setCursor({ x: 20, y: 60 }),
    pdf.write('Written '),
    pdf.setStyle({ color: { gray: 0.3 }, bold: true }),
    pdf.write([words(12)], { link: { page: 1, zoom: 'width' } }),
    pdf.ln(),
    pdf.setFont('Times', { size: 11, italic: true }),
    pdf.withStyle({ underline: true }, [pdf.lineParts({ left: ['Left'], center: 'Centre', right: 3 }, { size: 8 })]),
    pdf.withUnit('in', [pdf.text(['At a point'], { x: 1, y: 5, rotate: 30, align: 'center' })]),
  )

export const fonts = () => {
  const mono = pdf.loadFont(MONO, { subset: true }).right
  return [
    mono.name,
    page(
      pdf.addFont('Sans', SANS, { shaper: harfbuzz }),
      pdf.addFont('Mono', mono),
      pdf.setFallbackFonts(['Sans']),
      pdf.paragraph('Helvetica, then Журнал'),
      pdf.paragraph('office waffle', { font: 'Sans', features: { liga: false } }),
      pdf.paragraph('שלום 42 مرحبا', { font: 'Sans', direction: 'rtl', lang: 'he' }),
      pdf.paragraph('imitated', { font: 'Mono', bold: true, italic: true }),
      pdf.verticalText(['Down the page'], { font: 'Sans', height: 40 }),
    ),
  ]
}

export const missingGlyphs = () =>
  pdf.pipe(
    pdf.createDoc({
      format: [60, 30],
      margin: { left: 5, top: 5, right: 5, bottom: 5 },
      missingGlyph: 'replace',
      lang: 'en',
    }),
    pdf.paragraph('One Ж'),
  )
