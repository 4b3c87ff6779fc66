// Annotations and fields, read and filled by programs that share no code with foldpdf.
import { PDFiumLibrary } from '@hyzyla/pdfium'
import * as mupdf from 'mupdf'
import { withPages, withPdfJs } from './readers.js'

/** For each page, its annotations as pdf.js has them. */
export const annotationsOf = (bytes) =>
  withPdfJs(bytes, (pdf) =>
    Promise.all(
      Array.from({ length: pdf.numPages }, async (_, at) =>
        (await pdf.getPage(at + 1)).getAnnotations({ intent: 'any' }),
      ),
    ),
  )

/** Every widget as MuPDF has it. Its box is from the top left. */
export const widgetsOf = (bytes) =>
  withPages(bytes, (page) =>
    page
      .getWidgets()
      .map((one) => ({ name: one.getName(), type: one.getFieldType(), value: one.getValue(), box: one.getBounds() })),
  ).flatMap((widgets, at) => widgets.map((widget) => ({ ...widget, page: at + 1 })))

/** The glyphs that MuPDF draws for the first page with its annotations, as { c, id, x, y, font }. */
export const shownGlyphs = (bytes) =>
  withPages(bytes, (page) => {
    const glyphs = []
    const fillText = (text, ctm) =>
      text.walk({
        showGlyph: (font, own, id, unicode) => {
          const [, , , , x, y] = mupdf.Matrix.concat(own, ctm)
          glyphs.push({
            c: String.fromCodePoint(Math.max(0, unicode)),
            id,
            x,
            y,
            font: font.getName().replace(/^\w{6}\+/, ''),
          })
        },
      })
    const device = new mupdf.Device({ fillText })
    page.run(device, mupdf.Matrix.identity)
    device.close()
    return glyphs
  })[0]

/** `entry` gives what to store for a widget, if anything. */
export const fillWithPdfJs = (bytes, entry) =>
  withPdfJs(bytes, async (pdf) => {
    for (const widget of await (await pdf.getPage(1)).getAnnotations()) {
      const value = entry(widget)
      if (value !== undefined) pdf.annotationStorage.setValue(widget.id, { value })
    }
    return pdf.saveDocument()
  })

let library

/** The first page as PDFium shows it, in RGBA, after a click on each point and the typing of its text. */
export async function shownByPdfium(bytes, typed = [], scale = 1) {
  library ??= PDFiumLibrary.init()
  const document = await (await library).loadDocument(bytes)
  const page = document.getPage(0)
  const [{ module, pageIdx }, form] = [page, document.initializeFormFields()]
  module._FORM_OnAfterLoadPage(pageIdx, form)
  for (const [x, y, text] of typed) {
    const at = [form, pageIdx, 0, x, page.getOriginalSize().originalHeight - y]
    module._FORM_OnLButtonDown(...at)
    module._FORM_OnLButtonUp(...at)
    for (const character of text) module._FORM_OnChar(form, pageIdx, character.codePointAt(0), 0)
    module._FORM_ForceToKillFocus(form)
  }
  const { data, width, height } = await page.render({ scale, render: 'bitmap', renderFormFields: true })
  document.destroy()
  return { data, width, height }
}
