/* global devicePixelRatio, document, IntersectionObserver */
import { getDocument, GlobalWorkerOptions, PDFWorker } from 'pdfjs-dist'

const PDFJS = '/files/node_modules/pdfjs-dist'
GlobalWorkerOptions.workerSrc = `${PDFJS}/build/pdf.worker.min.mjs`
const SETTINGS = {
  worker: new PDFWorker(),
  standardFontDataUrl: `${PDFJS}/standard_fonts/`,
  cMapUrl: `${PDFJS}/cmaps/`,
}

/** How many pixels wide a point is drawn at most, so that a label is not blown up to the width of a page. */
const LARGEST_ZOOM = 1.6

async function paint(page, canvas) {
  const scale = (canvas.clientWidth * Math.max(devicePixelRatio, 1.5)) / page.getViewport({ scale: 1 }).width
  const viewport = page.getViewport({ scale })
  Object.assign(canvas, { width: viewport.width, height: viewport.height })
  await page.render({ canvasContext: canvas.getContext('2d'), viewport }).promise
  canvas.dataset.painted = ''
}

function canvasFor(page) {
  const { width, height } = page.getViewport({ scale: 1 })
  const canvas = Object.assign(document.createElement('canvas'), { role: 'img', ariaLabel: `Page ${page.pageNumber}` })
  Object.assign(canvas.style, { aspectRatio: `${width} / ${height}`, maxWidth: `${LARGEST_ZOOM * width}px` })
  return canvas
}

/** Gives a function that shows the pages of a file in `root`, and tells how many there are. Each is painted when it comes near. */
export function pagesIn(root) {
  let close
  return async (bytes, isWanted) => {
    const pdf = await getDocument({ ...SETTINGS, data: bytes.slice() }).promise
    const pages = await Promise.all(Array.from({ length: pdf.numPages }, (_, at) => pdf.getPage(at + 1)))
    if (!isWanted()) return void pdf.destroy()
    const canvases = new Map(pages.map((page) => [canvasFor(page), page]))
    const paintNear = (entries) => {
      for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
        observer.unobserve(target)
        paint(canvases.get(target), target).catch((error) => {
          if (error.name !== 'RenderingCancelledException') throw error
        })
      }
    }
    const observer = new IntersectionObserver(paintNear, { root, rootMargin: '50%' })
    close?.()
    close = () => (observer.disconnect(), pdf.destroy())
    root.replaceChildren(...canvases.keys())
    for (const canvas of canvases.keys()) observer.observe(canvas)
    return pages.length
  }
}
