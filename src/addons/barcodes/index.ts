import { BLACK, rgbOf, type Ink } from '../../core/color.js'
import type { Mark, Note } from '../../core/content-op.js'
import { group } from '../../core/marks.js'
import type { Op } from '../../core/doc.js'
import { fail } from '../../core/errors.js'
import { decimal, isFraction, UNITS, type Distance } from '../../core/length.js'
import { operation } from '../../core/operation.js'
import { note, type State } from '../../core/state.js'
import { BLOCK_SPACE, bytes, figureStep, hasTag, isMeasuring, oneOf, pointsOr, refuse, type Figure } from '../../kit.js'
import { arrangeBars, arrangeMatrix, WHITE } from './arrange.js'
import { code128, code39, ean13, i2of5 } from './linear-codes.js'
import { datamatrix, pdf417, qr } from './matrix-codes.js'
import type { BarcodeKind, BarcodeOptions, Given } from './options.js'
import type { Code } from './symbology.js'

export type { BarcodeKind, BarcodeOptions }

const SYMBOLOGIES = { qr, datamatrix, pdf417, code39, code128, i2of5, ean13 }

const kindOf = oneOf(['qr', 'datamatrix', 'pdf417', 'code39', 'code128', 'i2of5', 'ean13'])

/** The digits of the largest QR Code. No other kind holds as many of anything. */
const LONGEST = 7089

const valueOf = (value: unknown): string | Uint8Array => {
  const isWhole =
    (typeof value === 'bigint' || (typeof value === 'number' && Number.isSafeInteger(value))) && value >= 0
  const text = typeof value === 'string' || isWhole ? String(value) : undefined
  if (text === undefined && !hasTag(value, 'Uint8Array'))
    refuse(value, 'The value', 'a string, a whole number from 0 up, or a Uint8Array')
  const read = text ?? bytes(value, 'The value')
  if (read.length === 0) fail('argument', 'The value is empty.', 'Give one character at least.')
  if (read.length > LONGEST)
    fail('limit', `The value is ${read.length} long, and no barcode holds more than ${LONGEST} digits.`, 'Shorten it.')
  return read
}

/** How much of a scanner's red light an ink reflects, from 0 to 1, over white paper. */
const reflectance = (ink: Ink): number => 1 - ink.alpha * (1 - (rgbOf(ink)[0] ?? 0))

const LEAST_CONTRAST = 0.4

const doubtsOn = (state: State, { module: { least } }: Code, given: Given, module: number): Note[] => {
  const millimetres = module / UNITS.mm
  const small = `Its modules are ${decimal(millimetres, 1000)} mm wide, and scanners need ${least} mm.`
  const faint = 'Its color is not clearly darker than its background in the red light of a scanner.'
  const contrast = reflectance(given.background ?? WHITE) - reflectance(given.color ?? BLACK)
  return [
    ...(millimetres < least - 0.0005 ? [note(state, 'scan', small, 'Make it larger, or the value shorter.')] : []),
    ...(contrast < LEAST_CONTRAST ? [note(state, 'scan', faint, 'Use black, blue or green on a light ground.')] : []),
  ]
}

const figureOf = (state: State, code: Code, given: Given, alt: string): Figure => {
  const across = (length: Distance | undefined): number | undefined =>
    length !== undefined && isFraction(length) && isMeasuring(state)
      ? undefined
      : pointsOr(state, length, 'x', undefined)
  const wanted = {
    width: across(given.width),
    height: pointsOr(state, given.height, 'y', undefined),
    module: across(given.moduleSize),
  }
  const { width, height, module, marks } = (code.form === 'matrix' ? arrangeMatrix : arrangeBars)(
    state,
    code,
    given,
    wanted,
  )
  return {
    width,
    height,
    // An automatic column makes room for the natural size, since a squeezed code may not scan.
    shrinks: (given.width ?? given.moduleSize ?? given.x) === undefined && !isMeasuring(state),
    draw: (box) => {
      const scale = box.width / width
      const labelled = (mark: Mark): Mark => (mark.kind === 'group' ? { ...mark, role: 'figure', alt } : mark)
      return [
        ...group(marks, [scale, 0, 0, scale, box.x, box.y]).map(labelled),
        ...doubtsOn(state, code, given, module * scale),
      ]
    },
  }
}

/**
 * A barcode with its quiet zones, at a point or in the flow. With no size given it has one that scans well, or less
 * if that does not fit. The 2D codes hold any text or bytes.
 *
 * @example
 * barcode('qr', 'https://example.com/pay/1042', { width: 30, errorCorrection: 'Q' })
 */
export const barcode = <Kind extends BarcodeKind>(
  kind: Kind,
  value: string | number | bigint | Uint8Array,
  options?: BarcodeOptions<Kind>,
): Op =>
  operation('barcode', () => {
    const { name, read } = SYMBOLOGIES[kindOf(kind, 'The kind')]
    const { code, given } = read(valueOf(value), options)
    if (given.width !== undefined && given.moduleSize !== undefined)
      fail('argument', 'Both width and moduleSize are given.', 'Give one.')
    return figureStep(given, BLOCK_SPACE, (state) => figureOf(state, code, given, given.alt ?? `${name}: ${code.text}`))
  })
