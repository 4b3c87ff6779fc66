// Inputs of any size, in the shapes that cost the most. `node limit-cases.js name size` tries one and prints how it ended.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { brotliCompressSync, constants, crc32, deflateSync, gzipSync } from 'node:zlib'
import * as pdf from 'foldpdf'
import { join, tablesOf, u16, u32, withTables } from './font-files.js'

const each = (count, make) => {
  const parts = []
  for (let from = 0; from < count; from += 1e4)
    parts.push(Array.from({ length: Math.min(1e4, count - from) }, (_, at) => make(from + at)).join(''))
  return parts.join('')
}
const id = (number) => number.toString(36)
const color = (number) => `#${number.toString(16).padStart(6, '0')}`
const letters = (number) => id(number + 36 ** 4).replace(/\d/g, (digit) => 'ABCDEFGHIJ'[digit])
const PROSE = `${'The quick brown fox jumps over the lazy dog, and runs. '.repeat(18)}That is it.`

const from = (subpath, use) => (make) => async (size) => use(await import(`foldpdf/${subpath}`), make(size))
const html = from('html', ({ html }, text) => html(text))
const markdown = from('html', ({ markdown }, text) => markdown(text))
const svgFile = from('svg', ({ svg }, file) => svg(file))
const svg = (make) => svgFile((n) => `<svg viewBox="0 0 100 100">${make(n)}</svg>`)
const template = from('templates', ({ loadTemplate, fillTemplate }, file) => {
  const loaded = loadTemplate(file)
  return loaded.right ? fillTemplate(loaded.right, {}) : loaded
})
const chart = (kind, row, options) =>
  from('charts', (charts, rows) => charts[kind](rows, options))((n) => Array.from({ length: n }, (_, at) => row(at)))
const imported = from('import', async ({ openPdf, importPages }, file) => {
  const opened = await openPdf(file)
  return opened.right ? pdf.seq(importPages(opened.right), pdf.text('a', { x: 1, y: 9 })) : opened
})
const image = (make, options) => (size) => pdf.image(make(size), { width: 50, height: 50, ...options })

/** With `count` further objects from the number 10 on, in an object stream. It has no cross-references. */
function pdfFile({ content = '', count = 0, object, extra = '' }) {
  const stream = (number, entries, text) => {
    const data = deflateSync(Buffer.from(text, 'latin1'), { level: 1 })
    return join(
      `${number} 0 obj<<${entries}/Filter/FlateDecode/Length ${data.length}>>stream\n`,
      data,
      '\nendstream endobj\n',
    )
  }
  const header = each(count, (at) => `${10 + at} ${at * object.length} `)
  return join(
    '%PDF-1.7\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Count 1/Kids[3 0 R]>>endobj\n',
    `3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R${extra}>>endobj\n`,
    stream(4, '', content),
    stream(5, `/Type/ObjStm/N ${count}/First ${header.length}`, header + (object ?? '').repeat(count)),
    'trailer<</Root 1 0 R>>\nstartxref\n0\n%%EOF',
  )
}

const chunk = (type, data = Buffer.alloc(0)) => join(u32(data.length), type, data, u32(crc32(join(type, data))))

/** Black, of 8 bits. */
function png(width, height, { type = 0, before = '' } = {}) {
  const rows = Buffer.alloc(height * (1 + width * { 0: 1, 4: 2, 6: 4 }[type]))
  const header = join(u32(width, height), Buffer.of(8, type, 0, 0, 0))
  const data = chunk('IDAT', deflateSync(rows, { level: 1 }))
  return join(Buffer.from('\x89PNG\r\n\x1A\n', 'latin1'), chunk('IHDR', header), before, data, chunk('IEND'))
}

/** Gray, in three channels at full resolution. Each block is two codes of one bit. */
function jpeg(side, before = '') {
  const segment = (marker, ...bytes) => join(u16(0xff00 + marker, bytes.length + 2), Buffer.from(bytes))
  const table = (kind) => segment(0xc4, kind, 1, ...Array(16).fill(0))
  return join(
    u16(0xffd8),
    before,
    segment(0xdb, 0, ...Array(64).fill(1)),
    segment(0xc0, 8, ...u16(side, side), 3, 1, 0x11, 0, 2, 0x11, 0, 3, 0x11, 0),
    table(0),
    table(0x10),
    segment(0xda, 3, 1, 0, 2, 0, 3, 0, 0, 63, 0),
    Buffer.alloc(Math.ceil(0.75 * Math.ceil(side / 8) ** 2)),
    u16(0xffd9),
  )
}

const filled = (count, bytes) => Buffer.alloc(count * bytes.length, bytes)
const gif = (frames) =>
  join(
    'GIF89a',
    Buffer.of(1, 0, 1, 0, 0x80, 0, 0, 0, 0, 0, 9, 9, 9),
    filled(frames, Buffer.of(0x2c, 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, 0x44, 1, 0)),
    ';',
  )
const serif = () => readFileSync(new URL(import.meta.resolve('dejavu-fonts-ttf/ttf/DejaVuSerif.ttf')))

/** With a further table of zeros. */
function woff(size) {
  const tables = Object.entries({ ...tablesOf(serif()), zero: Buffer.alloc(size) })
  let at = 44 + 20 * tables.length
  const packed = tables.map(([, table]) => (table.length > 1e5 ? deflateSync(table, { level: 1 }) : table))
  const records = tables.map(([tag, table], nth) =>
    join(tag, u32((at += packed[nth].length) - packed[nth].length, packed[nth].length, table.length, 0)),
  )
  return join('wOFF', u32(0x10000), u32(at), u16(tables.length), Buffer.alloc(30), ...records, ...packed)
}

/** Its one table is said to have 100 bytes. */
function woff2(size) {
  const data = brotliCompressSync(Buffer.alloc(size), { params: { [constants.BROTLI_PARAM_QUALITY]: 0 } })
  return join(
    'wOF2',
    u32(0x10000, 50 + data.length),
    u16(1, 0),
    u32(128, data.length),
    Buffer.alloc(24),
    Buffer.of(0, 100),
    data,
  )
}

/** The letter A is 2 ** `levels` fills, one over the other. */
async function colourGlyph(levels) {
  const { shaperOf } = await import('./harfbuzz.js')
  const { id } = shaperOf(serif())('A').glyphs[0]
  const paint = join(filled(levels, Buffer.of(32, 0, 0, 8, 3, 0, 0, 8)), 2, u16(0, 0x4000))
  const COLR = join(u16(1, 0), u32(0, 0), u16(0), u32(34, 0, 0, 0, 0, 1), u16(id), u32(10), paint)
  const font = withTables(serif(), { CPAL: join(u16(0, 1, 1, 1), u32(14), u16(0), u32(255)), COLR })
  return pdf.seq(pdf.addFont('F', font), pdf.paragraph('A', { font: 'F' }))
}

const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, pdf.paragraph('a'))

/** Each gives an Op or a Left for a size. The numbers are a size that fits into a heap of 1 GB, and one that is refused. */
export const CASES = {
  'markdown paragraphs': [markdown((n) => 'a\n\n'.repeat(n)), 700_000, 2_000_001],
  'markdown marks': [markdown((n) => '*a* '.repeat(n)), 650_000, 12e6],
  'markdown items': [markdown((n) => '- a\n'.repeat(n)), 400_000, 12e6],
  'markdown headings': [markdown((n) => '# a\n'.repeat(n)), 270_000, 12e6],
  'markdown cells': [markdown((n) => `|a|b|\n|-|-|\n${'|a|b|\n'.repeat(n / 2)}`), 270_000, 16e6],
  'markdown empty lines': [markdown((n) => '\n'.repeat(n)), 15e6, 50e6],
  'markdown brackets': [markdown((n) => '['.repeat(n)), 4e6, 50e6],
  'markdown addresses': [markdown((n) => 'a@b.org '.repeat(n)), 200_000, 6e6],
  'markdown quotes': [markdown((n) => `${'>'.repeat(n)}a`), 190, 50e6 - 1],
  'markdown aliases': [
    markdown(
      (n) =>
        `---\n${each(n, (at) => `k${at}: &k${at} [${at ? `*k${at - 1}, `.repeat(9) : 'a'}]\n`)}title: *k${n - 1}\n---\n`,
    ),
    3,
    12,
  ],
  'html paragraphs': [html((n) => '<p>a</p>'.repeat(n)), 750_000, 2_000_001],
  'html empty elements': [html((n) => '<i></i>'.repeat(n)), 1_999_990, 2_000_001],
  'html breaks': [html((n) => '<br/>'.repeat(n)), 1e6, 10e6],
  'html marks': [html((n) => '<b>a</b> '.repeat(n)), 650_000, 1_999_990],
  'html links': [html((n) => '<p><a href="https://example.com">a</a>'.repeat(n)), 350_000, 999_990],
  'html items': [html((n) => `<ul>${'<li>a'.repeat(n)}`), 400_000, 1_999_990],
  'html cells': [html((n) => `<table>${`<tr>${'<td>a'.repeat(10)}`.repeat(n / 10)}`), 330_000, 1e6],
  'html missing cells': [html((n) => `<table><tr>${'<td>'.repeat(100)}${'<tr><td>'.repeat(n / 100)}`), 1.5e6, 5e7],
  'html boxes': [
    html((n) => `<style>p{border:1px solid;background:red}</style>${'<p>a'.repeat(n)}`),
    500_000,
    1_999_990,
  ],
  'html flex items': [html((n) => `<div style="display:flex;flex-wrap:wrap">${'<div>a</div>'.repeat(n)}`), 75_000, 1e6],
  'html grid items': [
    html((n) => `<style>p{border:1px solid}</style><div style="display:grid">${'<p>a'.repeat(n)}`),
    75_000,
    1e6,
  ],
  'html grid spans': [
    html((n) => `<style>p{grid-row:span 1000}</style><div style="display:grid">${'<p>a'.repeat(n)}`),
    1300,
    1e5,
  ],
  'html pins': [html((n) => `<style>p{position:absolute}</style>${'<p>a'.repeat(n)}`), 75_000, 1e6],
  'html styles': [html((n) => each(n, (at) => `<p style="color:${color(at)}">a`)), 280_000, 1e6],
  'html pages': [html((n) => `<style>p{break-before:page}</style>${'<p>a'.repeat(n)}`), 220_000, 1_999_990],
  'html prose': [html((n) => `<p>${PROSE}`.repeat(n / 1004)), 49.9e6, 50.2e6],
  'html one paragraph': [html((n) => 'a '.repeat(n / 2)), 5e6, 50e6],
  'html one word': [html((n) => 'a'.repeat(n)), 4e6, 50e6],
  'html different words': [html((n) => each(n, (at) => `${at % 100 ? ' ' : '<p>'}${letters(at)}`)), 1.5e6, 8e6],
  'html lines': [html((n) => `<pre>${'a\n'.repeat(n)}`), 850_000, 24e6],
  'html entities': [html((n) => '&amp; '.repeat(n)), 2.5e6, 8e6],
  'html attributes': [html((n) => `<p ${each(n, (at) => `a${id(at)} `)}>a`), 2.5e6, 7e6],
  'html one attribute': [html((n) => `<p title="${'a'.repeat(n)}">a`), 49.9e6, 50e6],
  'html comments': [html((n) => 'a<!>'.repeat(n)), 2.5e6, 12e6],
  'html depth': [html((n) => `${'<div>'.repeat(n)}a`), 198, 1e6],
  'html columns': [html((n) => `<table><tr>${'<td>'.repeat(n)}`), 1000, 1e6],
  'html rules': [html((n) => `<style>${each(n, (at) => `.a${id(at)}{top:0}`)}</style>a`), 500_000, 1.2e6],
  'html selectors': [html((n) => `<style>${'a b,'.repeat(n)}a{top:0}</style>a`), 550_000, 4e6],
  'html declarations': [html((n) => `<p style="${'top:0;'.repeat(n)}">a`), 2.5e6, 8e6],
  'svg rectangles': [svg((n) => '<rect width="1" height="1"/>'.repeat(n)), 333_000, 500_001],
  'svg circles': [svg((n) => '<circle r="1.1" stroke="red" opacity=".5"/>'.repeat(n)), 312_000, 500_001],
  'svg groups': [svg((n) => '<g a="1" b="2" c="3" d="4" e="5"/>'.repeat(n)), 499_000, 500_001],
  'svg lines': [svg((n) => `<path stroke="red" d="M0 0${'h.1'.repeat(n)}"/>`), 4_990_000, 16e6],
  'svg curves': [svg((n) => `<path stroke="red" stroke-linecap="round" d="M0 0${'t.1.1'.repeat(n)}"/>`), 3.5e6, 9e6],
  'svg points': [svg((n) => `<polyline stroke="red" points="${'.1.2'.repeat(n)}"/>`), 4_990_000, 12e6],
  'svg text': [svg((n) => `<text>${'a '.repeat(n / 2)}</text>`), 3.5e6, 49e6],
  'svg turned text': [svg((n) => `<text rotate="9">${'a'.repeat(n)}</text>`), 450_000, 49e6],
  'svg attributes': [svg((n) => `<g ${each(n, (at) => `a${id(at)}="" `)}/>`), 2.8e6, 5e6],
  'svg rules': [svg((n) => `<style>${each(n, (at) => `.a${id(at)}{top:0}`)}</style>`), 500_000, 1.2e6],
  'svg numbers': [svg((n) => `<path d="M0 0h1" stroke="red" stroke-dasharray="${'1 '.repeat(n)}"/>`), 4.9e6, 24e6],
  'svg entities': [
    svgFile((n) => `<!DOCTYPE svg [<!ENTITY a "b">]><svg><desc>${'&a;'.repeat(n)}</desc></svg>`),
    7e6,
    16e6,
  ],
  'svg compressed': [svgFile((n) => gzipSync(`<svg>${' '.repeat(n)}</svg>`, { level: 1 })), 49.9e6, 2e8],
  'template elements': [
    template((n) => each(n, (at) => `a${at};T;1;1;99;9;times;9;0;0;0;0;;L;Text\n`)),
    100_000,
    450_000,
  ],
  'template empty lines': [template((n) => `a;T;1;1;9;9${'\n'.repeat(n)}`), 19.9e6, 20e6],
  'template short lines': [template((n) => `a;T;1;1;9;9\n${'a\n'.repeat(n)}`), undefined, 9.9e6],
  'template cells': [template((n) => `a;T;1;1;9;9${';'.repeat(n)}`), 9.9e6, 19.9e6],
  'template objects': [template((n) => `[${'{},'.repeat(n)}{}]`), undefined, 6.6e6],
  'template text': [template((n) => `a;T;1;1;99;9;times;9;0;0;0;0;;L;${'a '.repeat(n / 2)}`), 5e6, 19.9e6],
  'chart line': [chart('lineChart', (at) => Math.sin(at)), 2e6, 2e6 + 1],
  'chart area': [chart('areaChart', (at) => [new Date(at * 1e3), at % 9]), 2e6, 2e6 + 1],
  'chart stacked': [chart('areaChart', (at) => [at, at % 9], { stacked: true }), 2e6, 2e6 + 1],
  'chart points': [chart('scatterChart', (at) => [Math.sin(at), Math.cos(at * at)]), 2e6, 2e6 + 1],
  'chart bars': [chart('barChart', (at) => [id(at), 1 + (at % 9)]), 2e6, 2e6 + 1],
  'chart pie': [chart('pieChart', (at) => [id(at), 1]), 2e6, 2e6 + 1],
  'import objects': [imported((n) => pdfFile({ count: n, object: '<</A 1/B[1 2]/C 3 0 R>>' })), 1_999_990, 2_000_001],
  'import arrays': [imported((n) => pdfFile({ count: 1, object: `[${'[1]'.repeat(n)}]` })), 10e6, 33e6],
  'import faulty arrays': [imported((n) => pdfFile({ count: 1, object: `[x ${'[1]'.repeat(n)}]` })), 3e6, 33e6],
  'import string': [imported((n) => pdfFile({ count: 1, object: `<${'41'.repeat(n / 2)}>` })), 99e6, 101e6],
  'import name': [imported((n) => pdfFile({ count: 1, object: `/${'a'.repeat(n)}` })), 99e6, 101e6],
  'import content': [imported((n) => pdfFile({ content: '0 0 m 1 1 l S\n'.repeat(n / 14) })), 99e6, 101e6],
  'import open states': [imported((n) => pdfFile({ content: 'q '.repeat(n) })), 9e6, 49e6],
  'import names': [imported((n) => pdfFile({ content: each(n, (at) => `/${id(at)}`) })), 9e6, 16.9e6],
  'png pixels': [image((n) => png(15_000, n, { type: 4 })), 16_666, 16_667],
  'png rows': [image((n) => png(1, n, { type: 4 })), 250e6, 250e6 + 1],
  'png changed': [image((n) => png(10_000, n), { maxResolution: 72 }), 10_000, undefined],
  'png chunks': [image((n) => png(1, 1, { before: filled(n, chunk('IDAT')) })), 4e6, 8e6],
  'jpeg decoded': [image((n) => jpeg(n), { maxResolution: 72 }), 10_000, 15_000],
  'jpeg segments': [image((n) => jpeg(8, filled(n, u16(0xfffe, 2)))), 4e6, 24e6],
  'gif frames': [image(gif, { page: 65_536 }), 65_536, 6e6],
  'pnm rows': [image((n) => join(`P5 1 ${n} 255\n`, Buffer.alloc(n))), 100e6, 100e6 + 1],
  'pnm numbers': [image((n) => join(`P2 10000 ${n} 9\n`, Buffer.alloc(2e4 * n, '1 '))), 10_000, 10_001],
  'font unpacked': [(n) => pdf.addFont('F', woff(n), { checksums: false }), 499e6, 500e6],
  'font understated': [(n) => pdf.addFont('F', woff2(n)), undefined, 1e8],
  'colour glyph paints': [colourGlyph, 15, undefined],
  'table columns': [(n) => pdf.table([Array(n).fill('')], { padding: 0 }), 1000, 5e6],
  'row height': [(n) => pdf.table([{ cells: ['a'], minHeight: 250 * n }]), 990, 3900],
  nesting: [(n) => nested(n, (inner) => pdf.box({}, inner)), 199, 100_000],
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [name, size] = process.argv.slice(2)
  const made = await CASES[name][0](Number(size))
  const { left } = made.left ? made : pdf.render(made(pdf.createDoc()))
  const { user, system } = process.cpuUsage()
  console.log(JSON.stringify({ outcome: left?.kind ?? 'fits', message: left?.message, seconds: (user + system) / 1e6 }))
}
