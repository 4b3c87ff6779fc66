// pdf.js brings core-js, which replaces these two functions with slow ones in JavaScript, for foldpdf and ava as well.
const [{ push }, { parse }] = [Array.prototype, JSON]

export const { getDocument, PermissionFlag } = await import('pdfjs-dist/legacy/build/pdf.mjs')
await import('pdfjs-dist/legacy/build/pdf.worker.mjs')

Array.prototype.push = push
JSON.parse = parse
