// Generated documents. A pipeline is plain data with lengths in points, so that fast-check can print and shrink it,
// another process can build it, and it can be built in any unit. Each layout feature belongs in `arbItem`.
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { html } from 'foldpdf/html'
import { svg } from 'foldpdf/svg'
import { barcode } from 'foldpdf/barcodes'
import * as charts from 'foldpdf/charts'
import { FONTS, JPEG, PNG } from '../support/fixtures.js'
import { NOTO } from '../support/noto.js'

const FAMILIES = ['Helvetica', 'Times', 'Courier', 'TrueType', 'CFF']
const WORDS = 'a of the AVATAR office fjord To Wave 1,250.00 (net) café Łódź €42 back\\slash waffle'.split(' ')

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 })
const points = (min, max) => fc.integer({ min: 4 * min, max: 4 * max }).map((quarters) => quarters / 4)
const list = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength, size: 'max' })
const item = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true })

/** These come from fallback fonts. */
export const FOREIGN_WORDS = ['שלום', 'עולם', 'مرحبا', 'السلام', 'น้ำดื่ม', 'สำหรับ', 'हिन्दी', '日本語の文。', '👍']

export const arbWord = fc.constantFrom(...WORDS)
export const arbFont = fc.constantFrom(...FAMILIES)

const arbText = (most) =>
  list(
    fc.oneof(
      { weight: 30, arbitrary: arbWord.map((word) => `${word} `) },
      { weight: 4, arbitrary: arbWord },
      { weight: 3, arbitrary: fc.constantFrom(...FOREIGN_WORDS).map((word) => `${word} `) },
      { weight: 1, arbitrary: fc.constantFrom('\n', '\r\n', '\t', '  ', 'no\u00A0break ', 'W'.repeat(70)) },
      { weight: 1, arbitrary: fc.constant('ex\u00ADtra\u00ADor\u00ADdi\u00ADnary ') },
    ),
    0,
    most,
  ).map((words) => words.join(''))

export const arbStyle = fc.record(
  {
    font: arbFont,
    size: points(6, 13),
    bold: fc.boolean(),
    italic: fc.boolean(),
    underline: fc.boolean(),
    kerning: fc.boolean(),
    lineHeight: fc.constantFrom(1.2, 1.5),
  },
  { requiredKeys: [], noNullPrototype: true },
)

const some = (fields) => fc.oneof(fc.constant({}), fc.record(fields, { requiredKeys: [], noNullPrototype: true }))
const both = (...parts) => fc.tuple(...parts).map((styles) => Object.assign({}, ...styles))

const arbTypography = some({
  smallCaps: fc.boolean(),
  features: fc.constantFrom({ liga: false }, { tnum: true }),
  letterSpacing: fc.constantFrom('0.4pt', '5%'),
  wordSpacing: fc.constantFrom('2pt', '-5%'),
  stretch: fc.constantFrom(0.8, 1.1),
  textPosition: fc.constantFrom('normal', 'superscript', 'subscript'),
  underline: fc.constantFrom('double', 'wavy'),
  strike: fc.boolean(),
  highlight: fc.constant('yellow'),
  wordBreak: fc.constantFrom('normal', 'anywhere', 'keepAll'),
  hyphenation: fc.constant({ patterns: 'f1f a1t a1v', minAfter: 2 }),
  direction: fc.constantFrom('ltr', 'rtl'),
})

export const arbParagraphStyle = some({
  direction: fc.constantFrom('auto', 'ltr', 'rtl'),
  lineBreaking: fc.constantFrom('greedy', 'optimal'),
  indent: fc.constant('10%'),
  hangingIndent: fc.constant('5%'),
  tabStops: fc.constantFrom(
    [{ at: '30pt' }],
    [
      { at: '50%', align: 'center' },
      { at: '100%', align: 'end' },
    ],
    [{ at: '60%', align: 'decimal' }],
  ),
})

export const arbSpans = (most) =>
  list(item('span', { text: arbText(most), style: both(arbStyle, arbTypography) }), 1, 3)

const arbAlign = fc.constantFrom('start', 'end', 'left', 'center', 'right', 'justify', 'justifyAll')
const arbColumn = fc.constantFrom(undefined, 'auto', '1fr', '2fr', 45)

/** `depth` is how many more tables may nest. Sizes are chosen so that a line of any item fits any region. */
function arbItem(depth, onPage) {
  const arbTable = () =>
    fc.integer({ min: 1, max: onPage ? 3 : 2 }).chain((count) => {
      const content = fc.oneof(
        { weight: 6, arbitrary: item('text', { spans: arbSpans(4) }) },
        { weight: 1, arbitrary: item('text', { spans: arbSpans(40) }) },
        { weight: 2, arbitrary: item('group', { items: list(arbItem(depth - 1, false), 0, 3), style: arbStyle }) },
      )
      return item('table', {
        header: onPage ? optional(list(fc.constantFrom('No', 'To', 'Sum'), count, count)) : fc.constant(undefined),
        rows: list(list(content, 1, count), 1, onPage ? 5 : 2),
        widths: list(onPage ? arbColumn : fc.constantFrom(undefined, 'auto', '1fr'), count, count),
        align: arbAlign,
        verticalAlign: fc.constantFrom('top', 'middle', 'bottom'),
        border: fc.constantFrom('horizontal', 'all', 'none', 'minimal'),
        gap: fc.constantFrom(0, 0, 2),
        joined: fc.boolean(),
        splits: fc.boolean(),
        inSteps: fc.boolean(),
      })
    })
  return fc.oneof(
    item('paragraph', {
      spans: arbSpans(25),
      style: arbParagraphStyle,
      icon: fc.boolean(),
      align: arbAlign,
      before: optional(points(0, 20)),
      after: optional(points(0, 20)),
    }),
    item('write', { spans: arbSpans(25) }),
    item('multiCell', { spans: arbSpans(20), align: arbAlign, padding: points(0, 1), border: fc.boolean() }),
    item('shape', {
      name: fc.constantFrom('circle', 'star', 'ellipse'),
      radius: points(2, 6),
      fill: fc.constantFrom(
        'gold',
        { spot: 'Gold', alternate: 'gold' },
        { gradient: 'radial', stops: ['red', 'transparent'] },
      ),
    }),
    item('svg', { width: points(4, 12) }),
    item('barcode', { name: fc.constantFrom('datamatrix', 'code128'), width: points(8, 12) }),
    item('image', {
      jpeg: fc.boolean(),
      fit: fc.constantFrom(undefined, 'contain'),
      maxResolution: fc.constantFrom(undefined, 72),
      width: points(4, 12),
      align: fc.constantFrom('left', 'center', 'right'),
    }),
    item('ln'),
    ...(depth > 0 ? [arbTable()] : []),
    ...(onPage
      ? [
          item('heading', { spans: arbSpans(4), level: fc.integer({ min: 1, max: 6 }) }),
          item('cells', {
            words: list(fc.constantFrom('a', 'To', '€42'), 1, 3),
            height: points(20, 30),
            align: arbAlign,
          }),
          item('curve', {
            points: list(list(points(0, 200), 2, 2), 7, 7),
            degree: fc.constantFrom(2, 3),
            width: points(0, 3),
          }),
          item('setStyle', { style: both(arbStyle, arbParagraphStyle) }),
          item('vertical', { spans: arbSpans(8), height: points(60, 150) }),
          item('clipped', { x: points(0, 100), rotate: fc.integer({ min: -90, max: 90 }) }),
          item('addPage', { landscape: fc.boolean() }),
          item('footer'),
          item('columns', { items: list(arbItem(0, false), 0, 4), balance: fc.boolean(), rtl: fc.boolean() }),
          item('box', { items: list(arbItem(1, false), 0, 3), padding: points(0, 4), radius: points(0, 6) }),
          item('keep', { items: list(arbItem(0, false), 0, 3), withNext: fc.boolean() }),
          item('list', { items: list(arbItem(0, false), 0, 3), numbered: fc.boolean() }),
          item('grid', { items: list(arbItem(0, false), 2, 2) }),
          item('float', { spans: arbSpans(2), side: fc.constantFrom('left', 'right') }),
          item('footnote', { spans: arbSpans(8), note: arbWord }),
          item('rule'),
          item('html', {
            words: list(arbWord, 1, 40),
            tag: fc.constantFrom('p', 'h2', 'blockquote', 'pre', 'table><td'),
          }),
          item('chart', {
            name: fc.constantFrom(...Object.keys(charts)),
            values: list(points(1, 50), 0, 5),
            height: points(40, 90),
          }),
          item('wrapped', { items: list(arbItem(1, false), 0, 3), layer: fc.boolean() }),
          item('report', { rows: list(arbSpans(10), 0, 6), carryOver: fc.boolean() }),
          item('group', { items: list(arbItem(0, false), 0, 3), style: arbStyle }),
        ]
      : []),
  )
}

export const arbPage = fc.record({ width: points(300, 420), height: points(300, 400), margin: points(24, 50) })
export const arbItems = list(arbItem(2, true), 0, 7)
export const arbPipeline = fc.record({ page: arbPage, items: arbItems })

export const POINTS_IN = { pt: 1, mm: 72 / 25.4, cm: 72 / 2.54, in: 72, px: 0.75 }

const FALLBACKS = ['Hebrew', 'Arabic', 'Thai', 'Devanagari', 'Japanese', 'Twemoji']
const fonts = pdf.seq(
  pdf.addFont('TrueType', FONTS.serif),
  pdf.addFont('CFF', FONTS.cff),
  FALLBACKS.map((name) => pdf.addFont(name, NOTO[name])),
  pdf.setFallbackFonts(FALLBACKS),
)

export const blankOf = ({ width, height, margin }, unit = 'pt') => {
  const length = (value) => value / POINTS_IN[unit]
  return pdf.pipe(pdf.createDoc({ unit, format: [length(width), length(height)], margin: length(margin) }), fonts)
}

const ICON = '<svg viewBox="0 0 2 1"><g opacity=".5"><circle r="1" fill="currentColor"/><path d="M0 0h2v1z"/></g></svg>'

export const FOOTER_ID = 0xffff

/** Each span is drawn in a colour that is its number, so that a reader can tell whose a character is. */
export const colorOf = (id) => `rgb(${id >> 8} ${id & 0xff} 0)`
export const idOf = ([red, green]) => (Math.round(red * 255) << 8) + Math.round(green * 255)

/**
 * The Op of some items, and the spans in it as { id, text, repeats, inTable }. Every argument of every operation
 * goes through `pass` first.
 */
export function build(items, { unit = 'pt', pass = (value) => value } = {}) {
  const spans = []
  const length = (value) => (typeof value === 'number' ? value / POINTS_IN[unit] : (value ?? undefined))
  const call = (name, ...args) => pdf[name](...args.map(pass))

  const toOp = (inTable) => (it) => {
    const span = ({ text, style }, facts) => {
      const id = spans.push({ id: spans.length + 1, text, inTable, ...facts })
      return { text, ...style, color: colorOf(id) }
    }
    const content = (facts) => it.spans.map((one) => span(one, facts))
    switch (it.kind) {
      case 'text':
        return content()
      case 'paragraph':
        return call('paragraph', [...content(), ...(it.icon ? [{ inline: pdf.image(PNG, { width: '6pt' }) }] : [])], {
          ...it.style,
          align: it.align,
          spaceBefore: length(it.before),
          spaceAfter: length(it.after),
        })
      case 'vertical':
        return call('verticalText', content(), { height: length(it.height) })
      case 'clipped':
        return pdf.withClip(
          call('rect', { x: length(it.x), y: 0, width: length(90), height: length(20) }),
          call('text', [{ inline: pdf.image(PNG) }], { x: length(it.x), y: length(20), rotate: it.rotate }),
        )
      case 'heading':
        return call('heading', content(), { level: it.level })
      case 'write':
        return call('write', content())
      case 'multiCell':
        return pdf.seq(
          pdf.ln(),
          call('multiCell', content(), { align: it.align, padding: length(it.padding), border: it.border }),
        )
      case 'cells': {
        const box = { width: length(60), height: length(it.height), align: it.align, border: true }
        return pdf.seq(
          pdf.ln(),
          it.words.map((text) => call('cell', span({ text }), box)),
          pdf.ln(),
        )
      }
      case 'shape':
        return call(it.name, { radius: length(it.radius), fill: it.fill })
      case 'html': {
        const { text, color } = span({ text: it.words.join(' ') }, { inTable: true })
        return html(`<${it.tag} style="color: ${color}">${text}`)
      }
      case 'svg':
        return svg(ICON, pass({ width: length(it.width) }))
      case 'barcode':
        return barcode(it.name, 'A1', pass({ width: length(it.width), height: length(10), caption: false }))
      case 'chart':
        return charts[it.name](
          pass(it.values),
          pass({ height: length(it.height), textStyle: { color: colorOf(FOOTER_ID) } }),
        )
      case 'wrapped':
        return call(...(it.layer ? ['withOpacity', 0.5] : ['withTransform', { scale: 1 }]), it.items.map(toOp(inTable)))
      case 'image':
        return call('image', it.jpeg ? JPEG : PNG, {
          width: length(it.width),
          align: it.align,
          maxResolution: it.maxResolution,
          ...(it.fit && { fit: it.fit, height: length(it.width / 2) }),
        })
      case 'curve':
        return call(
          'bezier',
          it.points.map((point) => point.map(length)),
          { degree: it.degree, lineWidth: length(it.width) },
        )
      case 'ln':
        return pdf.ln()
      case 'setStyle':
        return call('setStyle', it.style)
      case 'addPage':
        return call('addPage', { orientation: it.landscape ? 'landscape' : 'portrait' })
      case 'footer':
        return pdf.setFooter(({ number, count }) => pdf.cell(`${number}/${count}`, { color: colorOf(FOOTER_ID) }))
      case 'group':
        return call('withStyle', it.style, it.items.map(toOp(inTable)))
      case 'columns': {
        const options = { gap: length(8), rule: true, balance: it.balance, direction: it.rtl ? 'rtl' : 'ltr' }
        return call('columns', options, it.items.map(toOp(inTable)))
      }
      case 'box': {
        const options = { padding: length(it.padding), radius: length(it.radius), border: true }
        return call('box', options, it.items.map(toOp(inTable)))
      }
      case 'keep':
        return call(it.withNext ? 'keepWithNext' : 'keepTogether', it.items.map(toOp(inTable)))
      case 'list': {
        const options = { numbering: it.numbered ? 'arabic' : undefined, markerStyle: { color: colorOf(FOOTER_ID) } }
        return call('list', it.items.map(toOp(inTable)), options)
      }
      case 'grid':
        return call('grid', it.items.map(toOp(true)), { gap: length(8) })
      case 'float':
        return call('float', { side: it.side, width: length(110) }, content())
      case 'footnote': {
        const color = colorOf(FOOTER_ID)
        const text = [...content(), { footnote: [span({ text: it.note }, { inTable: true })] }]
        return pdf.seq(call('setTheme', { footnote: { color } }), call('paragraph', text, { color }))
      }
      case 'rule':
        return call('rule', { lineWidth: length(1) })
      case 'table': {
        const header = it.header?.map((text) => span({ text }, { repeats: true, inTable: true }))
        // The first cell can span all rows, in the place of the others' first.
        const rows = it.rows.map((row, at) =>
          row.map((cell, column) => (it.joined && at > 0 && column === 0 ? { span: 'up' } : toOp(true)(cell))),
        )
        const all = header ? [header, ...rows] : rows
        const options = {
          headerRows: header ? 1 : 0,
          columns: it.widths.map((width) => ({ width: length(width), min: inTable ? undefined : length(45) })),
          padding: length(1),
          align: it.align,
          verticalAlign: it.verticalAlign,
          border: it.border,
          gap: length(it.gap),
          rowGap: length(it.gap),
          rowStyle: { keepTogether: !it.splits },
          stripes: 'whitesmoke',
        }
        if (!it.inSteps) return call('table', all, options)
        return pdf.seq(
          call('startTable', options),
          all.map((row) => call('addRows', [row])),
          pdf.endTable(),
        )
      }
      case 'report': {
        const records = it.rows.map((spans, at) => ({
          text: spans.map((one) => span(one, { inTable: true })),
          amount: 12.5 * at,
          group: at >> 1,
        }))
        const columns = [{ key: 'text' }, { key: 'amount', total: 'sum', width: length(50) }]
        const options = { columns, groupBy: 'group', carryOver: it.carryOver, padding: length(1), size: 7 }
        return call('report', records, { ...options, color: colorOf(FOOTER_ID) })
      }
    }
  }
  return { op: pdf.seq(items.map(toOp(false))), spans }
}

export const docOf = ({ page, items }, options = {}) => build(items, options).op(blankOf(page, options.unit))

/** Seeded, so that a run can be repeated. SEED and RUNS in the environment search further. */
export const SEARCH = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) }

/** An ava test of a law, which states what must hold with node:assert. */
export const law = (arbitraries, holds) => (t) =>
  t.notThrowsAsync(
    fc.assert(
      fc.asyncProperty(...arbitraries, async (...values) => void (await holds(...values))),
      { ...SEARCH, includeErrorInReport: true },
    ),
  )
