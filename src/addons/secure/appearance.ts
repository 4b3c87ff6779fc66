import { isDoc, type Doc, type Op } from '../../core/doc.js'
import { fail, failWith } from '../../core/errors.js'
import type { Size } from '../../core/geometry.js'
import { box, createDoc, paragraph, pageCount, render, seq, setFont, stamp, warnings, withUnit } from '../../kit.js'
import { contentOps } from '../../kit.js'
import { FAMILY, type Given } from './sign-options.js'

const [INK, FAINT, LINE] = [{ gray: 0 }, { gray: 0.35 }, { gray: 0.6 }]

const RULE = 0.5

/** In greys, which every output intent of PDF/A allows. */
const standardContent = (
  holder: string | undefined,
  { time, reason, location }: Given,
  { width, height }: Size,
): Op => {
  const size = Math.max(4, Math.min(10, height / 7.8, width / 20))
  const line = (text: string, scale: number, color: typeof INK): Op =>
    paragraph(text, { size: scale * size, color, spaceAfter: 0 })
  const details = [
    time && `${time.slice(0, 10)} ${time.slice(11, 19)} UTC`,
    [reason, location].filter(Boolean).join(' · '),
  ]
  const frame = { x: RULE, y: RULE, width: width - 2 * RULE, height: height - 2 * RULE, radius: size / 3 }
  const padding = { top: size / 3, bottom: size / 3, left: size, right: size }
  return withUnit(
    'pt',
    box({ ...frame, border: { width: RULE, color: LINE }, padding, verticalAlign: 'middle', overflow: 'shrink' }, [
      line(holder ? 'Digitally signed by' : 'Digitally signed', 0.9, FAINT),
      holder ? line(holder, 1.5, INK) : undefined,
      ...details.map((text) => (text ? line(text, 0.9, FAINT) : undefined)),
    ]),
  )
}

/** The first page, as large as fits, in the middle. */
const fitted = (doc: Doc, { width, height }: Size): Op => {
  const page = contentOps(doc).find((op) => op.kind === 'page') ?? { width, height }
  const scale = Math.min(width / page.width, height / page.height)
  return withUnit(
    'pt',
    stamp(doc, { x: (width - scale * page.width) / 2, y: (height - scale * page.height) / 2, scale }),
  )
}

/** That of a page. */
const LEAST_SIDE = 3

/** A PDF whose only page is what the signature looks like. */
export const drawAppearance = (holder: string | undefined, given: Given, size: Size): Uint8Array => {
  if (Math.min(size.width, size.height) < LEAST_SIDE)
    fail('layout', 'The signature is too small to show.', `Make each side ${LEAST_SIDE}pt or more.`)
  const { content = standardContent(holder, given, size), font, unit = 'mm' } = given.appearance ?? {}
  const blank = createDoc({ format: [`${size.width}pt`, `${size.height}pt`], margin: 0, unit })
  const doc = seq(font && [font, setFont(FAMILY)], isDoc(content) ? fitted(content, size) : content)(blank)
  const result = render(doc)
  if (result._tag === 'Left') {
    const { kind, message, hint = '' } = result.left
    if (kind !== 'glyph' || given.appearance?.content) failWith(result.left)
    fail(
      kind,
      message
        .replace(/^.*?: /, '')
        .replace(hint, '')
        .trim(),
      'Give a font that has it as appearance.font.',
    )
  }
  // A signature has no warnings to pass on, and nothing is cut off in silence.
  if (pageCount(doc) > 1 || warnings(doc).some(({ kind }) => kind === 'overflow'))
    fail('layout', 'The appearance does not fit its rectangle.', 'Make that larger, or the content smaller.')
  return result.right
}
