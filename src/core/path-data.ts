import type { SVGCommand } from 'svg-pathdata'
import { pathData } from '#deferred'
import { describeThrown } from './errors.js'
import type { Position, Segment } from './geometry.js'
import { arcSegments, ellipseAt } from './shapes.js'

/** As SVG has it, what comes before an error counts. */
export interface PathData {
  readonly segments: readonly Segment[]
  /** The places in `segments` of those that only continue an arc. */
  readonly joints: ReadonlySet<number>
  readonly error: string | undefined
}

export const NO_JOINTS: PathData['joints'] = new Set()

/** So many characters are parsed at a time, so that their commands need not all be kept. */
const STRETCH = 2 ** 16

/** Gives the commands, and at last the error if there is one. */
function* commandsOf(data: string): Generator<SVGCommand, string | undefined> {
  const [parser, commands] = [new (pathData().SVGPathDataParser)(), new Array<SVGCommand>()]
  if (!/^\s*(m|$)/i.test(data)) return 'It must start with M.'
  // The parser would pass over these numbers in silence.
  const stray = /z(?=[\s,]*[\d.+-])/i.exec(data)
  const sound = stray ? data.slice(0, stray.index + 1) : data
  let from = 0
  try {
    for (; from < sound.length; from += STRETCH)
      yield* parser.parse(sound.slice(from, from + STRETCH), commands).splice(0)
    yield* parser.finish(commands).splice(0)
    return stray ? `Z takes no numbers, at index ${stray.index}.` : undefined
  } catch (thrown) {
    yield* commands
    const start = from < sound.length ? from : 0
    return describeThrown(thrown)
      .replace(/(?<=index )\d+/, (index) => String(start + Number(index)))
      .replace(/\.?$/, '.')
  }
}

/** A copy is as long as its content, and an array that was made by spreading is not. */
export const compactSegment = (segment: Segment): Segment => segment.slice() as unknown as Segment

/** Far beyond any page, and far from where arithmetic overflows. */
export const GREATEST_COORDINATE = 1e9

const isInRange = (segment: Segment): boolean =>
  segment.every((value) => typeof value === 'string' || Math.abs(value) <= GREATEST_COORDINATE)

/** Reads the `d` attribute of SVG. `onSegment` hears of each before it is kept. */
export const parsePathData = (data: string, onSegment?: (segment: Segment) => void): PathData => {
  const { SVGPathData: Types, SVGPathDataTransformer: transformers } = pathData()
  const commands = commandsOf(data)
  const { TO_ABS, NORMALIZE_ST, QT_TO_C, ANNOTATE_ARCS } = transformers
  const steps: ((command: SVGCommand) => SVGCommand)[] = [TO_ABS(), NORMALIZE_ST(), QT_TO_C(), ANNOTATE_ARCS()]
  const [segments, joints] = [new Array<Segment>(), new Set<number>()]
  let [pen, start]: [Position, Position] = [
    [0, 0],
    [0, 0],
  ]

  const segmentsOf = (c: SVGCommand, end: Position): Segment[] => {
    if (c.type === Types.CLOSE_PATH) return [['Z']]
    if (c.type === Types.CURVE_TO) return [['C', c.x1, c.y1, c.x2, c.y2, ...end]]
    // SVG 1.1, F.6.2: an arc that goes nowhere is left out, and one without a radius is a line.
    if (c.type === Types.ARC && end[0] === pen[0] && end[1] === pen[1]) return []
    if (c.type !== Types.ARC || c.rX * c.rY === 0) return [[c.type === Types.MOVE_TO ? 'M' : 'L', ...end]]
    return arcSegments(ellipseAt([c.cX ?? 0, c.cY ?? 0], c.rX, c.rY, c.xRot), c.phi1 ?? 0, c.phi2 ?? 0).slice(1)
  }

  for (;;) {
    const next = commands.next()
    if (next.done)
      return { segments: segments.slice(), joints: joints.size > 0 ? joints : NO_JOINTS, error: next.value }
    const c = steps.reduce((command, step) => step(command), next.value)
    const end: Position = c.type === Types.CLOSE_PATH ? start : ['x' in c ? c.x : pen[0], 'y' in c ? c.y : pen[1]]
    const own = segmentsOf(c, end)
    if (!own.every(isInRange)) return { segments, joints, error: `A coordinate is beyond ${GREATEST_COORDINATE}.` }
    own.forEach((segment, at) => {
      if (at > 0) joints.add(segments.length)
      onSegment?.(segment)
      segments.push(compactSegment(segment))
    })
    if (c.type === Types.MOVE_TO) start = end
    pen = end
  }
}
