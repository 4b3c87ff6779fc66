import type * as fp from 'fp-ts/lib/function.js'
import * as deferred from '#deferred'

export const pipe: typeof fp.pipe = deferred.pipe

export { preformatted, rule, type PreformattedOptions, type RuleOptions } from './ops/blocks.js'
export { box, float, type BoxOptions, type FloatOptions } from './ops/boxes.js'
export { cell, multiCell, type CellOptions } from './ops/cells.js'
export { columnBreak, columns, lineParts, type ColumnsOptions, type LineParts } from './ops/columns.js'
export { seq, withDoc, withStyle, withUnit, type Ops } from './ops/compose.js'
export { ln, setCursor } from './ops/cursor.js'
export { createDoc, type DocOptions } from './ops/document.js'
export { withBlend, withClip, withMask, withOpacity, withTransform, type Transform } from './ops/effects.js'
export {
  addFont,
  loadFont,
  setFallbackFonts,
  setFont,
  setFontSize,
  setStyle,
  type AddFontOptions,
} from './ops/fonts.js'
export {
  onPage,
  setBackground,
  setFooter,
  setForeground,
  setHeader,
  watermark,
  type FurnitureMaker,
  type FurnitureOptions,
  type WatermarkOptions,
} from './ops/furniture.js'
export { image, loadImage, type ImageOptions } from './ops/image.js'
export { ensureRoom, keepTogether, keepWithNext } from './ops/keeps.js'
export { definitionList, list, type DefinitionListOptions, type ListOptions } from './ops/lists.js'
export { inlineCodes } from './ops/markup/codes.js'
export { inlineMarkdown, type MarkdownStyles } from './ops/markup/markdown.js'
export { inlineTags, type TagStyles } from './ops/markup/tags.js'
export {
  anchor,
  bookmark,
  linkArea,
  tableOfContents,
  type BookmarkOptions,
  type ContentsEntry,
  type ContentsOptions,
} from './ops/navigation.js'
export {
  addPage,
  addSection,
  onPageBreak,
  setAutoPageBreak,
  setMargin,
  type PageBreak,
  type SectionOptions,
} from './ops/pages.js'
export { withLayer } from './ops/viewer/layers.js'
export { setViewerPreferences, type ViewerPreferences } from './ops/viewer/preferences.js'
export { pageBoxes } from './ops/print/page-boxes.js'

export type { PageBoxes } from './core/page-boxes.js'
export type { Transition, TransitionStyle } from './core/slide.js'
export type { LayerOptions } from './ops/viewer/optional-content.js'
export { createPath, path, pathBounds, type ArcToOptions, type Path, type PathOptions } from './ops/path.js'
export {
  currentRegion,
  cursor,
  failure,
  measure,
  pageCount,
  wouldBreak,
  wrapLines,
  type WrapLinesOptions,
  type WrappedLine,
} from './ops/queries.js'
export { setPageFrame, type PageFrameOptions } from './ops/report/page-frame.js'
export { addRecords, endReport, report, startReport } from './ops/report/report.js'
export { appendDoc, split, stamp, type AppendOptions, type Split, type StampOptions } from './ops/reuse.js'
export { withRole, type RoleOptions, type StructureRole } from './ops/roles.js'
export {
  arc,
  circle,
  ellipse,
  pieSlice,
  regularPolygon,
  star,
  type ArcOptions,
  type CircleOptions,
  type EllipseOptions,
  type PieSliceOptions,
  type RegularPolygonOptions,
  type StarOptions,
} from './ops/round-shapes.js'
export {
  bezier,
  line,
  polygon,
  polyline,
  rect,
  type BezierOptions,
  type PolygonOptions,
  type RectOptions,
} from './ops/shapes.js'
export type { Standard, Violation } from './core/standards.js'
export { attach, type AttachOptions } from './ops/standards/attach.js'
export { facturX, type FacturXOptions } from './ops/standards/factur-x.js'
export { setMetadata, type MetadataOptions } from './ops/standards/metadata.js'
export { addRows, endTable, startTable } from './ops/table/steps.js'
export { table } from './ops/table/table.js'
export { heading, paragraph, text, verticalText, write } from './ops/text.js'
export { loadTheme, type LoadedTheme } from './ops/theme-file.js'
export { setTheme, type NamedStyle, type Theme } from './ops/theme.js'
export {
  contentOps,
  cutText,
  render,
  renderOrThrow,
  snapshot,
  warnings,
  type CutText,
  type RenderOptions,
} from './render.js'
export { renderStream, type StreamOptions, type StreamProgress } from './stream.js'

export type { FontOptions } from './assets/fonts/load-font.js'
export type { Color } from './core/color.js'
export type { BlendMode, ContentOp, Role } from './core/content-op.js'
export type { Doc, Op } from './core/doc.js'
export type { ErrorKind, PdfError, Warning, WarningKind } from './core/errors.js'
export type { Font, Shaper } from './core/font.js'
export type { Position, Rect, Size } from './core/geometry.js'
export type { Image, PixelFormat } from './core/image.js'
export type { LoadImageOptions, RawPixels } from './ops/read/image.js'
export type { Length, Unit } from './core/length.js'
export type { Zoom } from './core/link.js'
export type { Numbering } from './core/numbering.js'
export type { PageInfo } from './core/page.js'
export type { Align, SideAlign, VerticalAlign } from './core/style.js'
export type { CellValue, TableEdge, TablePart } from './layout/table/model.js'
export type { Markup, MarkupStyle, MarkupValue } from './ops/markup/source.js'
export type { Fill, GradientOptions, PatternOptions } from './ops/read/brush.js'
export type {
  FlowContent,
  FootnoteSpan,
  InlineSpan,
  PageSpan,
  StackedSpan,
  TextContent,
  TextPart,
  TextSpan,
} from './ops/read/content.js'
export type { PerCorner } from './ops/read/corners.js'
export type { PageFormat } from './ops/read/format.js'
export type { PerSide, Point } from './ops/read/lengths.js'
export type { LinkTo } from './ops/read/link.js'
export type { PageOptions } from './ops/read/page.js'
export type { Border, BorderStyle } from './ops/read/paint.js'
export type { PaintOptions, StrokeOptions } from './ops/read/shape-paint.js'
export type { SpanStyle, TextStyle } from './ops/read/style.js'
export type { TableColumn, RowInfo, TableOptions } from './ops/read/table.js'
export type { Cell, ColumnWidth, Row, StyledCell, StyledRow } from './ops/read/table-rows.js'
export type {
  BorderPreset,
  CellInfo,
  CellStyle,
  DrawnCell,
  RowStyle,
  Stripes,
  TableBorder,
} from './ops/read/table-style.js'
export type { GroupOptions, RecordCell, ReportColumn, ReportLabels, ReportOptions } from './ops/report/options.js'
export type { OutputIntentOptions } from './ops/standards/read-intent.js'
export type { HyphenationOptions, TabStopOptions } from './ops/read/typography.js'
export type { HeadingOptions, ParagraphOptions, TextOptions, VerticalTextOptions, WriteOptions } from './ops/text.js'

export type { ContainerOptions, ItemAlign } from './ops/containers.js'
export { grid, type GridContent, type GridItem, type GridOptions, type GridSize } from './ops/grid.js'
export { pin, spacer, type PinOptions } from './ops/pins.js'
export type { ImageFill, ShadowOptions } from './ops/read/skin.js'
export {
  row,
  stack,
  type Justify,
  type RowContent,
  type RowItem,
  type RowOptions,
  type StackOptions,
} from './ops/rows.js'
