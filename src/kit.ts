// What the subpaths are built from. It is no entry of the package, so it can change freely.

export {
  addFont,
  addPage,
  addRows,
  bezier,
  box,
  cell,
  circle,
  columns,
  contentOps,
  createDoc,
  ellipse,
  endTable,
  float,
  grid,
  heading,
  image,
  keepTogether,
  keepWithNext,
  line,
  list,
  ln,
  multiCell,
  pageCount,
  paragraph,
  rect,
  render,
  report,
  rule,
  seq,
  setFallbackFonts,
  setFont,
  setFooter,
  setStyle,
  setTheme,
  snapshot,
  stamp,
  star,
  startTable,
  table,
  tableOfContents,
  text,
  verticalText,
  warnings,
  withClip,
  withLayer,
  withOpacity,
  withRole,
  withStyle,
  withTransform,
  withUnit,
  wrapLines,
  write,
  type BorderStyle,
  type Cell,
  type Doc,
  type Fill,
  type FlowContent,
  type Font,
  type Image,
  type LinkTo,
  type LoadImageOptions,
  type Op,
  type Ops,
  type PdfError,
  type Point,
  type RawPixels,
  type Row,
  type SpanStyle,
  type TableColumn,
  type TableOptions,
  type TextContent,
  type TextPart,
  type TextSpan,
  type TextStyle,
  type Unit,
  type WrapLinesOptions,
} from './index.js'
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
export { SECTION } from './layout/book/state.js'
export { flowBox } from './layout/boxes/box.js'
export { flowList, listTag } from './layout/boxes/list.js'
export { clearFloats, endBlock, placeAt, startBlock, startText } from './layout/flow/blocks.js'
export { clipBy, maskBy } from './layout/flow/clip.js'
export { flowFigure, tallest, type Figure } from './layout/flow/figure.js'
export { keepWhole, keepWithFollowing, markPlace } from './layout/flow/keep.js'
export {
  addNotes,
  breakRegion,
  draw,
  isMeasuring,
  makeRoom,
  marksAt,
  reach,
  requirePages,
  WATCH,
  widthLeft,
  WRAPPINGS,
  type Watch,
} from './layout/flow/regions.js'
export { frameAt, ownWidth } from './layout/flow/scratch.js'
export { drawLines } from './layout/inline/draw-line.js'
export { withEllipsis } from './layout/inline/ellipsis.js'
export { layOutLines, leastWidth, measureFor, shapeText } from './layout/inline/inline.js'
export { gapSpan, opSpan, placeSpan } from './layout/inline/insets.js'
export { drawLabel } from './layout/inline/label.js'
export { totalHeight, widest } from './layout/inline/line.js'
export { flowHeading, flowParagraph } from './layout/inline/paragraph.js'
export { flowFloat } from './layout/inserts/floats.js'
export { exactOf, withoutNoise } from './layout/report/exact.js'
export { scoped, stepOf } from './ops/compose.js'
export { FIGURE, figureStep, type FigureOptions } from './ops/figure.js'
export { checkFit, cutToFit, FIT, fitIn, sizeFor, type FitOptions } from './ops/fit.js'
export { loadImageOptions } from './ops/image.js'
export { spellerOf } from './ops/markup/keyboards.js'
export { onPages, side } from './ops/pages.js'
export { BLOCK, BLOCK_SPACE, placedOrFlowing, spacing, type BlockOptions } from './ops/placement.js'
export {
  flowContent,
  runsRightToLeft,
  spansOf,
  startsRightToLeft,
  textContent,
  withLineFeeds,
  type GivenText,
} from './ops/read/content.js'
export { date } from './ops/read/date.js'
export { imageFrom } from './ops/read/image.js'
export { checkVersion, parseJson } from './ops/read/json-file.js'
export { copied, copyOfBytes } from './ops/read/keep.js'
export {
  angle,
  length,
  PLACE,
  placeOf,
  point,
  points,
  pointsOr,
  position,
  positionOf,
  size,
  unit,
  type GivenPoint,
} from './ops/read/lengths.js'
export { isSafeUrl, link, url } from './ops/read/link.js'
export { border, borderSide, borderStroke, color, colorOrNone, dash } from './ops/read/paint.js'
export {
  arrayOf,
  boolean,
  bytes,
  callback,
  fields,
  hasTag,
  integerIn,
  isArray,
  isNear,
  isRecord,
  numberIn,
  oneOf,
  refuse,
  required,
  string,
  type Fields,
  type Read,
  type Reader,
} from './ops/read/reader.js'
export { restyle, sideAlign, SPAN_STYLE, stylePoints, textStyle, themed, type StylePatch } from './ops/read/style.js'
export {
  dateFormat,
  format,
  isDate,
  locale,
  moment,
  numberFormat,
  timeZone,
  type GivenFormat,
  type Place,
} from './ops/report/formats.js'
export { contents, listAttachment, mimeType, relationshipIn } from './ops/standards/attach.js'
