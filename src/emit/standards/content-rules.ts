import { isPattern } from '../../core/brush.js'
import { cached, cachedWeakly } from '../../core/cache.js'
import type { Ink } from '../../core/color.js'
import type { Brush, TextOp } from '../../core/content-op.js'
import { show } from '../../core/errors.js'
import type { DrawnProgram, Font } from '../../core/font.js'
import type { Art } from '../../core/glyph-art.js'
import { commonSpace } from '../colors.js'
import type { Drawable, MarkedGroup } from '../content-stream.js'
import { PRIVATE_USE } from '../structure/private-use.js'
import type { Claim } from './claim.js'
import { A_1, A_2_AND_3, ALL, IMPORTED, LEVEL_A, notEmbedded, TRANSPARENCY, type Report } from './findings.js'
import { cmykFinding, imageFindings } from './image-rules.js'

// What is judged by the ops. A font or an image is written once, but is at fault on each page that has it.

const isOpaque = (art: Art): boolean => {
  switch (art.kind) {
    case 'solid':
      return art.alpha * (art.color?.alpha ?? 1) >= 1
    case 'gradient':
      return art.stops.every(({ color }) => color.alpha >= 1)
    case 'bitmap':
      return !art.image.showsThrough
    case 'clip':
    case 'transform':
      return isOpaque(art.art)
    case 'layers':
      return art.layers.every(isOpaque)
    case 'mask':
    case 'blend':
      return false
  }
}

const opaqueGlyphs = cachedWeakly(({ artOf }: DrawnProgram) =>
  cached(0x10000, (id: number): boolean => {
    const art = artOf(id)
    return !art || isOpaque(art)
  }),
)

const isNotdef = ({ face: { program } }: Font, id: number): boolean =>
  program.kind === 'named' ? program.file !== undefined && program.glyphName(id) === '.notdef' : id === 0

const checkText = ({ font, words }: TextOp, { archive }: Claim, report: Report): void => {
  const { program } = font.face
  if (program.kind === 'named' && !program.file) report(notEmbedded(font.name))
  const isSolid = program.kind === 'drawn' && archive?.part === 1 ? opaqueGlyphs(program) : undefined
  for (const word of words) {
    if (typeof word === 'number') continue
    for (const { id } of word.glyphs) {
      if (isNotdef(font, id))
        report({
          against: ALL,
          what: `${font.name} draws ${show(word.text)} with its sign for a missing glyph.`,
          hint: 'Use a font that has all of this text.',
        })
      if (isSolid?.(id) === false)
        report({
          against: A_1,
          what: `${font.name} draws ${show(word.text)} with transparency.`,
          hint: 'Use another font for it, or PDF/A-2 or PDF/A-3.',
        })
    }
  }
}

const checkMeaning = ({ text }: TextOp, report: Report): void => {
  const [own] = PRIVATE_USE.exec(text) ?? []
  if (own)
    report({
      against: LEVEL_A,
      what: `U+${(own.codePointAt(0) ?? 0).toString(16).toUpperCase()} is for private use, so no reader knows its meaning.`,
      hint: "Give it alt text with withRole({ role: 'span', alt }), make it an artifact, or use level u or b.",
    })
}

/** Gives a function that judges the ops of one content stream, and all that they hold. */
export const contentRules = (claim: Claim, report: Report): ((ops: readonly Drawable[]) => void) => {
  const findingsOf = cachedWeakly(imageFindings(claim))
  const cmyk = cmykFinding(claim, 'A colour')
  const looks = new Map<string, string>()
  /** The ops that were judged, and whether a text stood in their place. */
  let seen = new Map<object, boolean>()

  const checkSpace = ({ space, spot }: Ink): void => {
    if (space === 'cmyk' && cmyk) report(cmyk)
    if (!spot) return
    const look = spot.solid.join()
    if ((looks.get(spot.name) ?? look) === look) looks.set(spot.name, look)
    else
      report({
        against: A_2_AND_3,
        what: `The spot colour ${show(spot.name)} has two different alternates.`,
        hint: 'Give it the same alternate everywhere, or give the inks different names.',
      })
  }

  const checkBrush = (brush: Brush | undefined): void => {
    if (!brush) return
    if (!isPattern(brush)) {
      if (brush.alpha < 1) report(TRANSPARENCY)
      checkSpace(brush)
    } else if (brush.kind === 'tiling') checkAll(brush.ops)
    else {
      const inks = brush.stops.map(({ color }) => color)
      const [space] = commonSpace(inks)
      if (inks.some(({ alpha }) => alpha < 1)) report(TRANSPARENCY)
      if (typeof space !== 'string') inks.filter(({ spot }) => spot).forEach(checkSpace)
      else if (space === 'DeviceCMYK' && cmyk) report(cmyk)
    }
  }

  const checkGroup = ({ layer, clip = [], ops, marked }: MarkedGroup, isReplaced: boolean): void => {
    if (layer && (layer.opacity < 1 || layer.blend !== 'normal' || layer.mask)) report(TRANSPARENCY)
    // The shapes of a clip are not painted.
    if (clip[0]?.kind === 'text') checkAll(clip)
    if (layer?.mask) checkAll(layer.mask.ops)
    checkAll(marked ?? ops, isReplaced)
  }

  const checkAll = (ops: readonly Drawable[], areReplaced = false): void => {
    // Shared ops can come any number of times.
    if (seen.get(ops) === false || seen.get(ops) === areReplaced) return
    seen.set(ops, areReplaced)
    let isReplaced = areReplaced
    for (const op of ops)
      if (op.kind === 'marker') isReplaced = areReplaced || op.replacesNext === true
      else if (op.kind === 'text') {
        if (claim.archive?.level === 'A' && !isReplaced) checkMeaning(op, report)
        checkText(op, claim, report)
        checkBrush(op.color)
        checkBrush(op.effects.stroke?.color)
      } else if (op.kind === 'path' || op.kind === 'rect') {
        checkBrush(op.fill)
        checkBrush(op.stroke?.color)
      } else if (op.kind === 'image') for (const finding of findingsOf(op.image)) report(finding)
      else if (op.kind === 'imported') report(IMPORTED)
      else if (op.kind === 'group') checkGroup(op, isReplaced)
  }

  return (ops) => {
    seen = new Map()
    checkAll(ops)
  }
}
