import type { Step } from '../../core/state.js'
import type { ElementType } from '../../core/tag.js'
import { columns, scoped, stepOf, tableOfContents } from '../../kit.js'
import { textIn, type Element } from '../css/element.js'
import { anchorBlock, atLine, blockOf, EMPTY, stacked, tagged, type Block } from './blocks.js'
import { bordersOf, fillOf, pointsOf, roomOf, sideOf } from './box-values.js'
import { holdsTopMargin, isDecorated } from './boxes.js'
import { containerBlock } from './containers.js'
import { asOp, childOf, hasOwnText, isPicture, unsupported, type Node } from './context.js'
import { customTag } from './custom-tags.js'
import { floatOf, floatsBlock, floatSideOf, type Float } from './floats.js'
import { footnote } from './footnotes.js'
import { overhangOf } from './indents.js'
import { addField, inlineBlock, inlinePicture, runIn, runOf, type Run } from './inline.js'
import { childFor, looseChild, pinBlock, type Child } from './items.js'
import { PRICES } from './limits.js'
import { END_ISOLATE, ISOLATES, Lines, OVERRIDES } from './lines.js'
import { linkOf, namesAt } from './links.js'
import { isList, listContent, listItem, unpadded } from './lists.js'
import { pictureOf, type Picture } from './pictures.js'
import { boxed, breaksAt, placed, shifted } from './placing.js'
import { isAbsolute, isContainer, isPositioned } from './sizing.js'
import { pt } from './table-values.js'
import { tableBlock } from './tables.js'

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
    const block = picture ? pictureBlock(node, picture) : contentOf(node, [element.attributes.get('alt') ?? ''])
    return placed(look, shifted(look, block))
  }
  node.job.meter.foresee(isDecorated(look) ? PRICES.mark : 0)
  node.job.meter.budget.spend(isDecorated(look) || look.indents > parent.indents ? PRICES.box : PRICES.slot)
  if (look.display === 'list-item') return listItem(node, element.index + 1, 0)
  if (look.display.endsWith('table') && !hasOwnText(element)) return placed(look, tableBlock(node))
  const [pins, content] = [node.job.pins.count, insideOf(node)]
  const isNeeded = isContainer(look) || (isPositioned(look) && node.job.pins.count > pins)
  return boxed(isList(node) ? unpadded(look) : look, parent, content, isNeeded)
}

/** What is in the box of an element. */
export const insideOf = (node: Node): Block => {
  const { element, look } = node
  if (isList(node)) return inColumns(node, listContent(node))
  const content = tagged(typeOf(element), isContainer(look) ? containerContent(node) : inColumns(node, contentOf(node)))
  return element.name === 'toc' ? stacked([contents(node), content]) : content
}

const nodeIn = (around: Node, element: Element): Node => {
  const link = element.name === 'a' && !around.job.document.notes.has(element) ? linkOf(around.job, element) : undefined
  return {
    ...childOf(around, link || element.name !== 'a' ? element : withoutLink(element)),
    element,
    link: link ?? around.link,
  }
}

/** Each element is an item, and so is each stretch of text between them (CSS Flexbox 1, 4). */
const containerContent = (owner: Node): Block => {
  const { job } = owner
  const [anchors, children] = [namesAt(job, owner.element).map(anchorBlock), new Array<Child>()]
  const addAll = (around: Node): void => {
    let loose: Element['content'][number][] = []
    const endLoose = (): void => {
      const block = contentOf(around, loose)
      if (block.isEmpty) anchors.push(block)
      else children.push(looseChild(block))
      loose = []
    }
    for (const part of around.element.content) {
      const isLoose =
        typeof part === 'string' ||
        /^(w?br|input|select)$/.test(part.name) ||
        job.document.notes.has(part) ||
        job.given.tags?.has(part.name) ||
        job.notes.referred.has(part)
      const node = isLoose ? undefined : nodeIn(around, part)
      if (!node || node.look.display === 'none') loose.push(part)
      else {
        if (loose.length > 0) endLoose()
        if (node.look.display === 'contents') addAll(node)
        else children.push(childFor(node, namesAt(job, node.element)))
      }
    }
    if (loose.length > 0) endLoose()
  }
  addAll(owner)
  return stacked([...anchors.filter((block) => block !== EMPTY), containerBlock(owner, children)])
}

/** What is longer cannot be one piece of a line. */
const LONGEST_INLINE_BLOCK = 500

const isInlineBlock = (node: Node): boolean => {
  const { element, look } = node
  const isBoxed =
    look.display.startsWith('inline-') ||
    (look.display === 'inline' &&
      look.box.has('border-top-style') &&
      Object.values(bordersOf(look)).every(Boolean) &&
      textIn(element).length < 30)
  const isSeen =
    isBoxed &&
    (fillOf(look) !== undefined || [...look.box.keys()].some((name) => /^(width|min-width|padding|border)/.test(name)))
  const holdsPins = isPositioned(look) && element.children.some((child) => isAbsolute(childOf(node, child).look))
  return (isSeen || holdsPins || isContainer(look)) && textIn(element).length <= LONGEST_INLINE_BLOCK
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
    if (floats.length > 0) blocks.push(floatsBlock(owner, floats.splice(0)))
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
    const node = nodeIn(around, element)
    const [make, side, isShown] = [
      job.given.tags?.get(element.name),
      floatSideOf(node.look),
      node.look.display !== 'none',
    ]
    if (isShown && !note && !make && isAbsolute(node.look))
      return void blocks.push(pinBlock(node, namesAt(job, element)))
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
  return stacked(blocks, holdsTopMargin(owner.look))
}

/** An `a` that leads nowhere is not styled as a link. */
const withoutLink = (element: Element): Element => ({
  ...element,
  attributes: new Map([...element.attributes].filter(([name]) => name !== 'href')),
})
