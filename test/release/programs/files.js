import * as pdf from 'foldpdf'
import { importedPage, importPages, openPdf } from 'foldpdf/import'
import { findFallbackFonts, findFont, readImage } from 'foldpdf/node'
import { encrypt, sign } from 'foldpdf/secure'
import { day, packagedPath, signingKey, stored, storedPath } from '../inputs.js'

const page = (...ops) => pdf.pipe(pdf.createDoc({ format: 'a7', margin: 8 }), pdf.seq(ops))

export const importing = async () => {
  const source = (await openPdf(stored('letter.pdf'), {})).right
  const { pageCount, pages, version, encrypted, metadata, outline, repairs } = source
  return [
    { pageCount, pages, version, encrypted, metadata, outline, repairs },
    page(
      importedPage(source, { page: 1, width: 30, height: 30, fit: 'contain', position: [0, 0], alt: 'The letter' }),
      importPages(source, { pages: [2, 1], outline: true, startOn: 'odd' }),
      pdf.onPage(3, pdf.text('Received', { x: 10, y: 10 })),
    ),
  ]
}

export const encrypting = async () => {
  const permissions = { print: 'low', copy: false }
  const doc = page(
    encrypt({
      userPassword: 'open',
      ownerPassword: 'own',
      permissions,
      algorithm: 'aes-128',
      entropy: new Uint8Array(32).fill(7),
    }),
    pdf.paragraph('Secret'),
  )
  const opened = await openPdf(pdf.renderOrThrow(doc), { password: 'open' })
  return [doc, opened.right.encrypted, (await openPdf(pdf.renderOrThrow(doc))).left.kind]
}

export const signing = async () => {
  const appearance = { page: 2, x: 5, y: 5, width: 40, height: 15, content: [pdf.paragraph('Signed')] }
  const signed = await sign(stored('letter.pdf'), {
    ...(await signingKey()),
    time: day(9),
    reason: 'Agreed',
    appearance,
  })
  const text = new TextDecoder('latin1').decode(signed.right)
  return [(await openPdf(signed.right)).right.pageCount, /\/M ?\(([^)]*)\)/.exec(text)[1], text.includes('(Agreed)')]
}

export const fromDisk = async () => {
  const folders = [packagedPath('dejavu-fonts-ttf/ttf/DejaVuSerif.ttf').replace(/[^/\\]+$/, '')]
  return page(
    pdf.image((await readImage(storedPath('picture.png'), { maxBytes: 1000, timeout: 60_000 })).right),
    findFont('DejaVu Serif', { folders }).right,
    findFallbackFonts('א', { folders, lang: 'he' }).right,
    pdf.paragraph('Found א', { font: 'DejaVu Serif' }),
  )
}
