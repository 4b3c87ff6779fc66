export { pipe } from 'fp-ts/lib/function.js'

export { cell, multiCell, type CellOptions } from './ops/cells.js'
export { withClip } from './ops/clip.js'
export { seq, withDoc, withStyle, withUnit, type Ops } from './ops/compose.js'
export { ln, setCursor } from './ops/cursor.js'
export { createDoc, setMetadata, type DocOptions, type MetadataOptions } from './ops/document.js'
export {
  addFont,
  loadFont,
  setFallbackFonts,
  setFont,
  setFontSize,
  setStyle,
  type AddFontOptions,
} from './ops/fonts.js'
export { image, loadImage, type ImageOptions } from './ops/image.js'
export { addPage, setAutoPageBreak, setFooter, setHeader, setMargin, type FurnitureOptions } from './ops/pages.js'
export { cursor, failure, measure, pageCount, wrapLines, type WrapOptions, type WrappedLine } from './ops/queries.js'
export { bezier, line, rect, type BezierOptions, type RectOptions } from './ops/shapes.js'
export { table, type TableOptions } from './ops/table.js'
export { heading, paragraph, text, verticalText, write } from './ops/text.js'
export { contentOps, render, renderOrThrow, snapshot, warnings, type RenderOptions } from './render.js'

export type { FontOptions } from './assets/fonts/load-font.js'
export type { Color } from './core/color.js'
export type { ContentOp } from './core/content-op.js'
export type { Doc, Op } from './core/doc.js'
export type { PdfError, Warning } from './core/errors.js'
export type { Font, Shaper } from './core/font.js'
export type { Image } from './core/image.js'
export type { Length, Unit } from './core/length.js'
export type { PageInfo } from './core/page.js'
export type { InlineSpan, StackedSpan, TextContent, TextSpan } from './ops/read/content.js'
export type { Point } from './ops/read/lengths.js'
export type { PageOptions } from './ops/read/page.js'
export type { Border, PaintOptions } from './ops/read/paint.js'
export type { TextStyle } from './ops/read/style.js'
export type { CellStyle, ColumnOptions, Row } from './ops/read/table.js'
export type { HyphenationOptions, TabStopOptions } from './ops/read/typography.js'
export type { HeadingOptions, ParagraphOptions, TextOptions, VerticalTextOptions, WriteOptions } from './ops/text.js'
