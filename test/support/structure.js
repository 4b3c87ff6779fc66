// The structure of a tagged file, as pdf.js reads it.
import { withPdfJs } from './readers.js'

const outlineOf = (node, texts) => {
  if (node.type === 'content') return JSON.stringify(texts.get(node.id)?.trim() ?? '')
  if (node.type) return '@'
  const alt = node.alt === undefined ? '' : `[${node.alt}]`
  return `${node.role}${alt}(${node.children.map((child) => outlineOf(child, texts)).join(' ')})`
}

/** For each page its elements as `P("text" Link("more" @))`, in which `@` is an annotation, and the text of its artifacts. */
export const readStructure = (bytes) =>
  withPdfJs(bytes, async (pdf) => {
    const pages = []
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number)
      const { items } = await page.getTextContent({ includeMarkedContent: true })
      const [texts, open] = [new Map(), []]
      for (const { type, id, tag, str } of items)
        if (type === 'endMarkedContent') open.pop()
        else if (type) open.push(id ?? (tag === 'Artifact' ? tag : open.at(-1)))
        else texts.set(open.at(-1), (texts.get(open.at(-1)) ?? '') + str)
      const [document] = (await page.getStructTree()).children
      const outline = (document?.children ?? []).map((node) => outlineOf(node, texts)).join(' ')
      pages.push({ outline, artifacts: texts.get('Artifact') ?? '', unmarked: texts.get(undefined) ?? '' })
    }
    return pages
  })
