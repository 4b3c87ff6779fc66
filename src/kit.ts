// What the subpaths are built from. It is no entry of the package, so it can change freely.

export * from './index.js'
export { codecs } from '#codecs'
export { chooseFont, isColorFont } from './assets/fonts/families.js'
export { winAnsiCode } from './assets/fonts/standard.js'
export { parseImage } from './assets/images/load-image.js'
export { expandLzw } from './assets/images/lzw.js'
export type { State } from './core/state.js'
export { writeFieldFont } from './emit/fonts/field-font.js'
export { precise, serialize } from './emit/syntax.js'
export { finish } from './layout/book/finish.js'
export { startPage } from './layout/book/sections.js'
export { clearFloats, endBlock, placeAt, startBlock, startText } from './layout/flow/blocks.js'
export { flowBox } from './layout/flow/box.js'
export { clipBy, maskBy } from './layout/flow/clip.js'
export { flowFigure, tallest, type Figure } from './layout/flow/figure.js'
export { flowFloat } from './layout/flow/floats.js'
export { gapSpan, opSpan, placeSpan } from './layout/flow/insets.js'
export { keepWhole, keepWithFollowing, markPlace } from './layout/flow/keep.js'
export { drawLabel } from './layout/flow/label.js'
export { flowList, listTag } from './layout/flow/list.js'
export { flowHeading, flowParagraph } from './layout/flow/paragraph.js'
export {
  addNotes,
  breakRegion,
  draw,
  isMeasuring,
  makeRoom,
  marksAt,
  reach,
  requirePages,
  widthLeft,
} from './layout/flow/regions.js'
export { frameAt, ownWidth } from './layout/flow/scratch.js'
export { drawWrapped } from './layout/flow/wrap.js'
export { drawLines } from './layout/inline/draw-line.js'
export { withEllipsis } from './layout/inline/ellipsis.js'
export { layOutLines, leastWidth, measureFor, shapeText } from './layout/inline/inline.js'
export { totalHeight, widest } from './layout/inline/line.js'
export { scoped, stepOf } from './ops/compose.js'
export * from './ops/figure.js'
export * from './ops/fit.js'
export { loadImageOptions } from './ops/image.js'
export { spellerOf } from './ops/markup/keyboards.js'
export { onPages, side } from './ops/pages.js'
export { BLOCK, BLOCK_SPACE, placedOrFlowing, spacing, type BlockOptions } from './ops/placement.js'
export * from './ops/read/brush.js'
export * from './ops/read/content.js'
export { date } from './ops/read/date.js'
export { imageFrom } from './ops/read/image.js'
export * from './ops/read/json-file.js'
export { copied, copyOfBytes } from './ops/read/keep.js'
export * from './ops/read/lengths.js'
export * from './ops/read/link.js'
export * from './ops/read/paint.js'
export * from './ops/read/reader.js'
export * from './ops/read/style.js'
export { exactOf, withoutNoise } from './ops/report/exact.js'
export * from './ops/report/formats.js'
export { contents, listAttachment, mimeType, relationshipIn } from './ops/standards/attach.js'
