import { fail, show } from '../../core/errors.js'
import { boolean, fields, integerIn, oneOf } from '../../kit.js'
import { encodeMatrix, type Job } from './encoder.js'
import { COMMON } from './options.js'
import { gridOutline } from './outline.js'
import { GS1_HINT, LEAST_MODULE, type Code, type Symbology } from './symbology.js'

/** The Extended Channel Interpretation that says UTF-8, as BWIPP writes it. */
const UTF8_ECI = '^ECI000026'

const utf8 = (text: string): string =>
  /\p{Cs}/u.test(text)
    ? fail('argument', `${show(text)} has half of a surrogate pair.`, 'Give whole characters, or a Uint8Array.')
    : encodeURIComponent(text).replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))

interface Matrix extends Omit<Job, 'data'>, Pick<Code, 'module'> {
  readonly name: string
  readonly quiet: number
  readonly rowHeight?: number
  /** What else makes room for a long value. */
  readonly remedy: string
}

const matrixCode = (
  value: string | Uint8Array,
  { gs1 = false, eci = true }: { readonly gs1?: boolean; readonly eci?: boolean },
  { name, encoder, settings, quiet, module, rowHeight = 1, remedy }: Matrix,
): Code => {
  const isText = typeof value === 'string'
  const bytes = isText ? utf8(value) : String.fromCharCode(...value)
  const isMarked = isText && eci && !gs1 && bytes !== value
  const grid = encodeMatrix(
    {
      encoder: gs1 ? `gs1${encoder}` : encoder,
      data: isMarked ? UTF8_ECI + bytes.replaceAll('^', '^^') : bytes,
      settings: { ...settings, parsefnc: isMarked || undefined },
    },
    {
      what: `${name} cannot hold ${isText ? show(value) : 'the value'}, of ${bytes.length} bytes`,
      hint: gs1 ? GS1_HINT : `Shorten it, or ${remedy}.`,
    },
  )
  return {
    form: 'matrix',
    width: grid.columns,
    height: (grid.dark.length / grid.columns) * rowHeight,
    outline: gridOutline(grid, rowHeight),
    text: isText ? value : Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join(' '),
    quiet: [quiet, quiet],
    module,
  }
}

const qrOptions = fields({
  errorCorrection: oneOf(['L', 'M', 'Q', 'H']),
  version: integerIn(1, 40),
  gs1: boolean,
  eci: boolean,
  ...COMMON,
})

/** ISO/IEC 18004, which asks for a quiet zone of four modules. */
export const qr: Symbology = {
  name: 'QR Code',
  read: (value, options) => {
    const given = qrOptions(options)
    const code = matrixCode(value, given, {
      name: qr.name,
      encoder: 'qrcode',
      // BWIPP would raise the level where there is room, but payment codes prescribe theirs.
      settings: { eclevel: given.errorCorrection ?? 'M', fixedeclevel: true, version: given.version?.toString() },
      quiet: 4,
      module: { usual: 0.75, least: 0.25 },
      remedy: given.version ? 'raise the version' : "lower errorCorrection: 'L' holds 2953 bytes",
    })
    return { given, code }
  },
}

const dataMatrixOptions = fields({ shape: oneOf(['square', 'rectangle']), gs1: boolean, eci: boolean, ...COMMON })

/** ISO/IEC 16022, which asks for a quiet zone of one module at least. A second keeps it clear of a rule beside it. */
export const datamatrix: Symbology = {
  name: 'Data Matrix',
  read: (value, options) => {
    const given = dataMatrixOptions(options)
    const code = matrixCode(value, given, {
      name: datamatrix.name,
      encoder: 'datamatrix',
      settings: { format: given.shape },
      quiet: 2,
      module: { usual: 0.75, least: 0.25 },
      remedy: given.shape === 'rectangle' ? "use the shape 'square'" : 'use a QR Code, which holds more',
    })
    return { given, code }
  },
}

const pdf417Options = fields({ errorCorrection: integerIn(0, 8), columns: integerIn(1, 30), eci: boolean, ...COMMON })

/** ISO/IEC 15438, which asks for a quiet zone of two modules, and rows of three. */
export const pdf417: Symbology = {
  name: 'PDF417',
  read: (value, options) => {
    const given = pdf417Options(options)
    const code = matrixCode(value, given, {
      name: pdf417.name,
      encoder: 'pdf417',
      settings: {
        eclevel: given.errorCorrection,
        fixedeclevel: given.errorCorrection !== undefined,
        columns: given.columns,
      },
      quiet: 2,
      rowHeight: 3,
      module: { usual: 0.375, least: LEAST_MODULE },
      remedy: given.columns ? 'give it more columns' : 'lower errorCorrection',
    })
    return { given, code }
  },
}
