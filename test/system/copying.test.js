// Real text is set in wrapped paragraphs, and copied out again by four readers.
import { PDFiumLibrary } from '@hyzyla/pdfium'
import test from 'ava'
import { addFont, addPage, createDoc, paragraph, pipe, renderOrThrow, seq, setFallbackFonts, setFont } from 'foldpdf'
import { declaration, LANGUAGES } from '../support/languages.js'
import { copiedText, pageTexts } from '../support/readers.js'
import { checkWithBoth, run, saved } from './programs.js'
import { isDocumented, notoSans } from './scores.js'

const pdfium = await PDFiumLibrary.init()

async function textFromPdfium(bytes) {
  const pdf = await pdfium.loadDocument(bytes.slice())
  const text = Array.from(pdf.pages(), (page) => page.getText()).join('')
  pdf.destroy()
  return text
}

/** Readers put line ends and direction marks in, and pdf.js leaves joiners out. */
const letters = (text) => text.replace(/[\s\u200B-\u200F\u202A-\u202E]/g, '')

const PARAGRAPHS = 25

for (const [code, [name, script]] of Object.entries(LANGUAGES))
  test.serial(`${name} copies out as the manual says`, async (t) => {
    const { lang, paragraphs } = declaration(code)
    const given = paragraphs.slice(0, PARAGRAPHS)
    const bytes = renderOrThrow(
      pipe(
        createDoc({ lang }),
        seq(addFont('Own', notoSans(script)), addFont('Latin', notoSans(''))),
        seq(setFont('Own', { size: 10 }), setFallbackFonts(['Latin'])),
        seq(given.map((one) => [addPage(), paragraph(one)])),
      ),
    )
    checkWithBoth(t, bytes)
    const copies = [
      pageTexts(bytes).join(''),
      await copiedText(bytes),
      run('pdftotext', [saved(t, bytes), '-']),
      await textFromPdfium(bytes),
    ]
    const scores = copies.map(letters).map((copy) => given.filter((one) => copy.includes(letters(one))).length)
    if (scores.every((score) => score === PARAGRAPHS)) t.pass()
    else isDocumented(t, name, ...scores)
  })
