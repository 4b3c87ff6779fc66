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
  pin,
  rect,
  render,
  report,
  row,
  rule,
  seq,
  setFallbackFonts,
  setFont,
  setFooter,
  setStyle,
  setTheme,
  snapshot,
  spacer,
  stack,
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
export { chooseFont, standardLike } from './assets/fonts/families.js'
export { isColorFont, weightWanted } from './assets/fonts/match-face.js'
export { winAnsiCode } from './assets/fonts/standard.js'
export { parseImage } from './assets/images/load-image.js'
export { expandLzw } from './assets/images/lzw.js'
export type { State } from './core/state.js'
export { writeFieldFont } from './emit/fonts/field-font.js'
export { precise, serialize } from './emit/syntax.js'
export { finish } from './layout/book/finish.js'
export { startPage } from './layout/book/sections.js'
export { SECTION } from './layout/book/state.js'
export { flowBox, NARROWEST, runBox, type Box } from './layout/boxes/box.js'
export type { Arranger } from './layout/boxes/container.js'
export { isTallerThan, runFixedBox } from './layout/boxes/fixed-box.js'
export { flexContainer } from './layout/boxes/flex-container.js'
export { flowContainer } from './layout/boxes/flow-container.js'
export { gridContainer } from './layout/boxes/grid-container.js'
export type { Asked, Item } from './layout/boxes/item.js'
export { flowList, listTag } from './layout/boxes/list.js'
export { flowPin, pinMark, preparePin, type Pin, type StaticPlace } from './layout/boxes/pin.js'
export { reportBox, settleBox, type SizedBox } from './layout/boxes/sized-box.js'
export type { Skin } from './layout/boxes/skin.js'
export {
  addSpace,
  clearFloats,
  closeLine,
  endBlock,
  placeAt,
  pullUp,
  startBlock,
  startText,
} from './layout/flow/blocks.js'
export { clipBy, maskBy } from './layout/flow/clip.js'
export { flowFigure, tallest, type Figure } from './layout/flow/figure.js'
export { keepWhole, keepWithFollowing, markPlace } from './layout/flow/keep.js'
export {
  addNotes,
  askHeights,
  breakRegion,
  draw,
  HEIGHTS,
  isMeasuring,
  makeRoom,
  marksAt,
  reach,
  requirePages,
  roomLeft,
  takesBreaks,
  WATCH,
  widthLeft,
  WRAPPINGS,
  type Watch,
} from './layout/flow/regions.js'
export { remembered } from './layout/flow/remember.js'
export { frameAt } from './layout/flow/scratch.js'
export { ownWidth, reportWidths, runFor, sizeAt, widthsOf } from './layout/flow/sizes.js'
export { drawLines } from './layout/inline/draw-line.js'
export { withEllipsis } from './layout/inline/ellipsis.js'
export { layOutLines, leastWidth, measureFor, shapeText } from './layout/inline/inline.js'
export { gapSpan, opSpan, placeSpan } from './layout/inline/insets.js'
export { drawLabel } from './layout/inline/label.js'
export { totalHeight, widest } from './layout/inline/line.js'
export { flowHeading, flowParagraph } from './layout/inline/paragraph.js'
export { flowFloat } from './layout/inserts/floats.js'
export { exactOf, withoutNoise } from './layout/report/exact.js'
export { NORMAL, shareBefore, type Alignment } from './layout/sizing/alignment.js'
export type { Flex, Flexing } from './layout/sizing/flex.js'
export {
  areasOf,
  MOST_TRACKS,
  type GridLine,
  type GridLines,
  type Placing,
  type Repeat,
  type Template,
} from './layout/sizing/grid-placement.js'
export type { Grid } from './layout/sizing/grid.js'
export {
  ANY_HEIGHT,
  AUTO,
  between,
  lengthIn,
  mostOf,
  NO_SIDES,
  PLAIN_SIZING,
  spaceIn,
  sumOf,
  type Arrangement,
  type BoxLength,
  type Sizing,
  type Wish,
  type Wishes,
} from './layout/sizing/sizing.js'
export type { GridTrack } from './layout/sizing/track-sizing.js'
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
  type WithNamedSides,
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
