import { isPattern } from '../core/brush.js'
import type { Ink } from '../core/color.js'
import type { AnnotationOp, Brush, Drawing, GroupOp, Paint, Pattern, Stroke, TextEffects } from '../core/content-op.js'
import type { Finished } from '../core/finished.js'
import { allOps } from '../core/finished-page.js'
import type { Matrix, Rect } from '../core/geometry.js'
import { decimal } from '../core/length.js'
import type { Target } from '../core/link.js'
import { hex } from '../core/objects.js'
import { quote } from '../core/quote.js'
import { MIRRORED } from '../core/xmp.js'
import { sheetOf } from './sheets.js'
import { description, grouped } from './xmp.js'

// Users store this text. docs/snapshots.md describes it, and a change to it needs a new version.
const FIRST_LINE = 'foldpdf snapshot 1'

const numbers = (values: readonly number[], separator = ' '): string => values.map((n) => decimal(n)).join(separator)

const ink = ({ space, components, alpha, spot, overprint }: Ink): string => {
  const color =
    space === 'rgb'
      ? `#${components.map((level) => hex(Math.round(level * 255), 2).toLowerCase()).join('')}`
      : `${space}(${components.map((level) => decimal(level, 1000)).join()})`
  const named = spot ? `spot(${quote(spot.name)},${decimal(spot.tint, 1000)},${color})` : color
  return `${named}${alpha === 1 ? '' : `/${decimal(alpha, 1000)}`}${overprint ? '+overprint' : ''}`
}

const matrixFields = (matrix: Matrix): string[] => matrix.map((value, at) => decimal(value, at < 4 ? 10_000 : 100))

const patternFields = (pattern: Pattern): string[] =>
  pattern.kind === 'tiling'
    ? [numbers([pattern.width, pattern.height], ',')]
    : [
        pattern.coordinates.map((value) => decimal(value, 10_000)).join(),
        ...pattern.stops.map(({ offset, color }) => `${decimal(offset, 10_000)}:${ink(color)}`),
        pattern.extend,
      ]

const brush = (one: Brush): string =>
  isPattern(one)
    ? `${one.kind === 'tiling' ? 'tiles' : one.form}(${[...patternFields(one), matrixFields(one.matrix).join()].join(';')})`
    : ink(one)

type Field = string | false | undefined

const strokeFields = ({ color, width, dash, dashOffset = 0, cap, join, miterLimit }: Stroke<Brush>): Field[] => [
  `stroke=${brush(color)}`,
  `lineWidth=${decimal(width)}`,
  dash.length > 0 && `dash=${numbers(dash, ',')}`,
  dashOffset !== 0 && `dashOffset=${decimal(dashOffset)}`,
  cap !== 'butt' && `lineCap=${cap}`,
  join !== 'miter' && `lineJoin=${join}`,
  miterLimit !== undefined && `miterLimit=${decimal(miterLimit)}`,
]

const paint = ({ fill, stroke }: Paint): Field[] => [
  fill && `fill=${brush(fill)}`,
  ...(stroke ? strokeFields(stroke) : []),
]

const effects = ({ direction, stretch, slant, filled, stroke }: TextEffects): Field[] => [
  direction !== 'ltr' && direction,
  stretch !== 1 && `stretch=${decimal(stretch, 1000)}`,
  slant !== 0 && `slant=${decimal(slant)}`,
  !filled && 'unfilled',
  stroke && `stroke=${ink(stroke.color)} lineWidth=${decimal(stroke.width)}`,
]

const target = (to: Target): Field[] => {
  const { alt, ...bare } = to
  if (alt !== undefined) return [...target(bare), `alt=${quote(alt)}`]
  if (to.kind === 'url') return [quote(to.url)]
  if (to.kind === 'action') return [`action=${to.action}`]
  if (to.kind === 'launch') return [`launch=${quote(to.file)}`]
  const zoom = to.zoom !== undefined && `zoom=${to.zoom}`
  if (to.kind === 'page') return [`page=${to.page}`, `at=${numbers([to.x, to.y], ',')}`, zoom]
  return [
    `file=${quote(to.file)}`,
    typeof to.place === 'string' ? `anchor=${quote(to.place)}` : `page=${to.place}`,
    zoom,
  ]
}

const box = ({ x, y, width, height }: Rect): string => numbers([x, y, width, height])

const detail = ([key, value]: [string, AnnotationOp['details'][string]]): Field =>
  value !== undefined &&
  `${key}=${typeof value === 'string' ? quote(value) : typeof value === 'number' ? decimal(value) : String(value)}`

const groupFields = ({ matrix, layer, optional, alt }: GroupOp): Field[] => [
  ...matrixFields(matrix),
  layer && `opacity=${decimal(layer.opacity, 1000)} blend=${layer.blend}`,
  layer?.mask && `mask=${layer.mask.by}`,
  optional && `layer=${optional.key}`,
  alt !== undefined && quote(alt),
]

const fieldsOf = (op: Exclude<Drawing, { kind: 'cell' | 'cells' }>): Field[] => {
  switch (op.kind) {
    case 'text':
      return [
        numbers([op.x, op.y, op.width]),
        op.font.name,
        decimal(op.size),
        ink(op.color),
        op.syntheticBold && 'syntheticBold',
        op.syntheticItalic && 'syntheticItalic',
        op.lang && `lang=${op.lang}`,
        ...effects(op.effects),
        quote(op.text),
      ]
    case 'path':
      return [
        ...op.segments.map(([command, ...values]) => `${command}${numbers(values, ',')}`),
        ...paint(op),
        op.fillRule === 'evenodd' && 'evenodd',
      ]
    case 'rect':
      return [box(op), ...paint(op)]
    case 'image':
      return [box(op), `${op.image.width}x${op.image.height}`, op.image.id, op.alt !== undefined && quote(op.alt)]
    case 'imported':
      return [box(op), op.form.key, op.alt !== undefined && quote(op.alt)]
    case 'annotation':
      return [box(op), op.type, ...Object.entries(op.details).map(detail), op.optional && `layer=${op.optional.key}`]
    case 'link':
      return [box(op), ...target(op.target), op.optional && `layer=${op.optional.key}`]
    case 'anchor':
      return [numbers([op.x, op.y]), quote(op.name)]
    case 'bookmark':
      return [numbers([op.x, op.y]), `level=${op.level}`, !op.listed && 'unlisted', quote(op.title)]
    case 'group':
      return groupFields(op)
  }
}

/** What is in a group is indented. Cells are left out, since they change nothing on the page. */
const pushLines = (ops: readonly Drawing[], lead: string, lines: string[]): void => {
  for (const op of ops) {
    if (op.kind === 'cell' || op.kind === 'cells') continue
    lines.push(lead + [op.kind, ...fieldsOf(op)].filter(Boolean).join(' '))
    for (const one of op.kind === 'path' || op.kind === 'rect' ? [op.fill, op.stroke?.color] : [])
      if (isPattern(one) && one.kind === 'tiling') pushLines(one.ops, `${lead}  tile `, lines)
    if (op.kind !== 'group') continue
    pushLines(op.layer?.mask?.ops ?? [], `${lead}  mask `, lines)
    pushLines(op.clip ?? [], `${lead}  clip `, lines)
    pushLines(op.ops, `${lead}  `, lines)
  }
}

const METADATA_KEYS = [...MIRRORED.map(({ key }) => key), 'lang'] as const

export const snapshotText = ({ pages, metadata, lang, extensions }: Finished): string => {
  const lines = [FIRST_LINE]
  for (const key of METADATA_KEYS) {
    const value = key === 'lang' ? lang : metadata[key]
    if (value !== undefined) lines.push(`meta ${key} ${quote(value)}`)
  }
  for (const [key, text] of metadata.custom ?? []) lines.push(`meta custom ${quote(key)} ${quote(text)}`)
  if (metadata.xmp) lines.push(...grouped(metadata.xmp).map((group) => `meta xmp ${quote(description(group))}`))
  for (const { text } of extensions) lines.push(text)
  for (const [index, page] of pages.entries()) {
    const { setup, labels } = page
    const { text } = sheetOf(setup)
    lines.push(`page ${index + 1} ${numbers([setup.width, setup.height])}`)
    if (text !== undefined) lines.push(text)
    if (labels) lines.push(`labels ${labels.numbering} ${labels.start} ${quote(labels.prefix)}`)
    pushLines(allOps(page), '', lines)
  }
  return `${lines.join('\n')}\n`
}
