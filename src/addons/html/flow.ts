import { columns, stepOf, tableOfContents, scoped } from '../../kit.js'
import type { Step } from '../../core/state.js'
import type { ElementType } from '../../core/tag.js'
import { textIn, type Element } from '../css/element.js'
import { anchorBlock, atLine, blockOf, EMPTY, stacked, tagged, type Block } from './blocks.js'
import { bordersOf, fillOf, pointsOf, roomOf, sideOf } from './box-values.js'
import { breaksAt, framed, isDecorated, overhangOf, placed } from './boxes.js'
import { asOp, childOf, hasOwnText, unsupported, type Node } from './context.js'
import { customTag } from './custom-tags.js'
import { floatOf, floatsBlock, floatSideOf, type Float } from './floats.js'
import { footnote } from './footnotes.js'
import { addField, inlineBlock, inlinePicture, runIn, runOf, type Run } from './inline.js'
import { END_ISOLATE, ISOLATES, Lines, OVERRIDES } from './lines.js'
import { PRICES } from './limits.js'
import { linkOf, namesAt } from './links.js'
import { listContent, listItem, unpadded } from './lists.js'
import { pictureOf, type Picture } from './pictures.js'
import { rowBlock } from './rows.js'
import { pt } from './table-values.js'
import { tableBlock } from './tables.js'

const isPicture = ({ name }: Element): boolean => name === 'img' || name === 'svg'

const pictureBlock = ({ element, look, parent }: Node, picture: Picture): Block =>
  blockOf(atLine(element, (state) => picture.draw(picture.sizeIn(state), sideOf(look, parent) ?? 'start')(state)))

/** As a multiple of the font size. Where columns would be narrower, there are fewer. */
const LEAST_COLUMN = 5

const inColumns = ({ job, look }: Node, content: Block): Block => {
  const wanted = Math.min(100, parseInt(look.box.get('column-count') ?? '', 10))
  if (!(wanted > 1) || content.isEmpty) return content
  const gap = Math.max(0, pointsOf(look, 'column-gap') ?? look.text.size)
  const step: Step = (state) => {
    const count = Math.min(wanted, Math.floor((roomOf(state) + gap) / (LEAST_COLUMN * look.text.size + gap)))
    return (
      count > 1
        ? stepOf(
            columns(
              {
                count,
                gap: pt(gap),
                direction: look.text.typography.direction === 'rtl' ? 'rtl' : 'ltr',
                spaceAfter: 0,
              },
              asOp(job, content),
            ),
          )
        : content.step
    )(state)
  }
  return { ...content, step }
}

const contents = ({ element, look }: Node): Block => {
  const step = stepOf(
    tableOfContents({ levels: Math.min(6, Math.abs(parseInt(element.attributes.get('levels') ?? '', 10))) || 3 }),
  )
  return blockOf((state) => scoped(step, state, { style: look.text }))
}

const sideBySide = (node: Node): Block | undefined => {
  const { display, box } = node.look
  const isRow = display.endsWith('grid')
    ? box.has('grid-template-columns')
    : display.endsWith('flex') && !box.get('flex-direction')?.startsWith('column')
  const block = isRow ? rowBlock(node) : undefined
  if (isRow && !block && node.element.children.length > 1)
    unsupported(node, `This kind of display: ${display}`, 'Its content is set as plain blocks. Use a table.')
  return block
}

const TYPES = new Map(
  Object.entries({
    article: 'Art',
    section: 'Sect',
    nav: 'Sect',
    aside: 'Sect',
    blockquote: 'BlockQuote',
    figure: 'Div',
    figcaption: 'Caption',
    caption: 'Caption',
    dl: 'L',
    dt: 'Lbl',
    dd: 'LBody',
  } as const),
)

/** Paragraphs, headings, lists, tables and pictures get theirs from the operations that draw them. */
const typeOf = ({ name, attributes }: Element): ElementType | undefined =>
  attributes.get('aria-hidden') === 'true' ? 'Artifact' : TYPES.get(name)

/** An element as a block, whatever its `display`. */
export const elementBlock = (node: Node): Block => {
  const { element, look, parent } = node
  if (isPicture(element)) {
    const picture = pictureOf(node)
    return placed(look, picture ? pictureBlock(node, picture) : contentOf(node, [element.attributes.get('alt') ?? '']))
  }
  node.job.meter.foresee(isDecorated(look) ? PRICES.mark : 0)
  node.job.meter.budget.spend(isDecorated(look) || look.indents > parent.indents ? PRICES.box : PRICES.slot)
  if (look.display === 'list-item') return listItem(node, element.index + 1, 0)
  if (look.display.endsWith('table') && !hasOwnText(element)) return placed(look, tableBlock(node))
  if (/^(ul|ol|menu|dir)$/.test(element.name) && look.display === 'block')
    return placed(look, framed(unpadded(look), parent, inColumns(node, listContent(node))))
  const content = tagged(typeOf(element), sideBySide(node) ?? inColumns(node, contentOf(node)))
  return placed(look, framed(look, parent, element.name === 'toc' ? stacked([contents(node), content]) : content))
}

/** What is longer cannot be one piece of a line. */
const LONGEST_INLINE_BLOCK = 500

const isInlineBlock = ({ element, look }: Node): boolean => {
  const isBoxed =
    look.display.startsWith('inline-') ||
    (look.display === 'inline' &&
      look.box.has('border-top-style') &&
      Object.values(bordersOf(look)).every(Boolean) &&
      textIn(element).length < 30)
  const isSeen =
    isBoxed &&
    (fillOf(look) !== undefined || [...look.box.keys()].some((name) => /^(width|min-width|padding|border)/.test(name)))
  return isSeen && textIn(element).length <= LONGEST_INLINE_BLOCK
}

const isInline = ({ look: { display } }: Node): boolean => /^(inline(?!-table)|contents|ruby)/.test(display)

const UNDRAWN = /^(video|audio|iframe|object|embed|canvas|math)$/

/** The blocks and lines of an element's content, or of some of it. */
export const contentOf = (owner: Node, content = owner.element.content): Block => {
  const { job } = owner
  const blocks = namesAt(job, owner.element).map(anchorBlock)
  const floats: Float[] = []
  let lines = new Lines(job.meter)
  let level = /^h[1-6]$/.test(owner.element.name) ? Number(owner.element.name.charAt(1)) : undefined

  const endLines = (): void => {
    if (floats.length > 0) blocks.push(floatsBlock(job, floats.splice(0)))
    const block = lines.block(owner.element, owner.look, overhangOf(owner.look), level)
    if (!block.isEmpty) level = undefined
    if (block !== EMPTY) blocks.push(block)
    lines = new Lines(job.meter)
  }
  const addBlock = (block: Block): void => {
    endLines()
    blocks.push(block)
  }

  const addInline = (node: Node, around: Run): void => {
    const { element, look, link } = node
    const [{ name, attributes }, run] = [element, runOf(look, around)]
    const picture = isPicture(element) ? pictureOf(node) : undefined
    const quotes = name === 'q' ? ['“', '”'] : []
    const isolate =
      attributes.has('dir') || name === 'bdi'
        ? ISOLATES[name === 'bdi' && !attributes.has('dir') ? 'auto' : look.text.typography.direction]
        : undefined
    if (attributes.get('role') === 'doc-noteref' && job.notes.set.size > 0)
      unsupported(node, 'A footnote in a footnote', 'It stands where it is written.')
    if (UNDRAWN.test(name)) unsupported(node, `<${name}>`, 'Only the text in it is shown.')
    if (name === 'br' && (breaksAt(look, 'before') || breaksAt(look, 'after')))
      addBlock({ ...EMPTY, breaksBefore: true })
    else if (name === 'br') lines.addBreak(run.style)
    else if (name === 'wbr') lines.addText('\u200B', look, run.style, link)
    else if (picture) lines.addPiece(inlinePicture(node, picture, run))
    else if (isPicture(element)) lines.addText(attributes.get('alt') ?? '', look, run.style, link)
    else if (name === 'input' || name === 'select') addField(node, run, lines)
    else if (isInlineBlock(node)) lines.addPiece(inlineBlock(node, run))
    else {
      if (isolate) lines.addSign(isolate + (name === 'bdo' ? OVERRIDES[look.text.typography.direction] : ''), run.style)
      addAll(node, [...quotes.slice(0, 1), ...element.content, ...quotes.slice(1)], run)
      if (isolate) lines.addSign((name === 'bdo' ? OVERRIDES.end : '') + END_ISOLATE, run.style)
    }
  }

  const addElement = (around: Node, element: Element, run: Run): void => {
    const note = job.document.notes.get(element)
    if (element === around.omitted || job.notes.referred.has(element)) return
    const link = element.name === 'a' && !note ? linkOf(job, element) : undefined
    const node = {
      ...childOf(around, link || element.name !== 'a' ? element : withoutLink(element)),
      element,
      link: link ?? around.link,
    }
    const [make, side, isShown] = [
      job.given.tags?.get(element.name),
      floatSideOf(node.look),
      node.look.display !== 'none',
    ]
    for (const name of namesAt(job, element)) {
      job.meter.budget.spend(PRICES.anchor)
      if (isInline(node) || side || !isShown) lines.addAnchor(name, run.style)
      else addBlock(anchorBlock(name))
    }
    if (!isShown) return
    if (note) lines.addPiece(footnote(node, note, around.element.name === 'sup' ? owner.look.text : run.style))
    else if (make) {
      const made = customTag(node, make, runOf(node.look, run).style)
      if (made && 'step' in made) addBlock(placed(node.look, made))
      else if (made) lines.addPiece(made)
    } else if (side) {
      job.meter.budget.spend(PRICES.item)
      floats.push(floatOf(node, side, isPicture(element)))
    } else if (isInline(node)) addInline(node, run)
    else addBlock(elementBlock(node))
  }

  const addAll = (node: Node, parts: Element['content'], run: Run): void => {
    for (const part of parts)
      if (typeof part !== 'string') addElement(node, part, run)
      else if (!node.look.isHidden) lines.addText(part, node.look, run.style, node.link)
  }

  addAll(owner, content, runIn(owner.look))
  endLines()
  return stacked(blocks)
}

/** An `a` that leads nowhere is not styled as a link. */
const withoutLink = (element: Element): Element => ({
  ...element,
  attributes: new Map([...element.attributes].filter(([name]) => name !== 'href')),
})
