// Makes the pictures in docs/images from the examples. Run `npm start` first. Needs Poppler and ImageMagick.
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { createDoc, grid, paragraph, pipe, renderOrThrow, table } from 'foldpdf'
import { codeBlocks } from './code-blocks.js'

const cwd = new URL('../out/pictures/', import.meta.url)
const run = (command, ...args) => execFileSync(command, args, { cwd, stdio: 'inherit' })
const sheet = (name, ...pages) =>
  run(
    'montage',
    ...pages,
    ...'-tile x1 -geometry +6+6 -background #cbd5e1 -depth 8 -strip'.split(' '),
    `../../docs/images/${name}`,
  )

mkdirSync(cwd, { recursive: true })
writeFileSync(new URL('first.js', cwd), codeBlocks('README.md')[0])
run(process.execPath, 'first.js')
run('pdftoppm', '-png', '-r', '100', '-singlefile', 'invoice.pdf', 'first')
sheet('first-example.png', 'first.png')

run('pdftoppm', '-png', '-r', '60', '../invoice.pdf', 'invoice')
run('pdftoppm', '-png', '-r', '60', '-singlefile', '../letter-2.pdf', 'letter')
run('pdftoppm', '-png', '-r', '60', '-singlefile', '../scripts.pdf', 'scripts')
sheet('examples.png', 'invoice-*.png', 'letter.png', 'scripts.png')

for (const name of ['invoice-with-slip', 'cv', 'catalogue'])
  run('pdftoppm', '-png', '-r', '60', `../${name}.pdf`, `boxes-${name}`)
run('pdftoppm', '-png', '-r', '90', '../receipt.pdf', 'boxes-receipt')
sheet('slip-and-cv.png', 'boxes-invoice-*.png', 'boxes-cv-*.png')
sheet('catalogue-and-receipt.png', 'boxes-catalogue-*.png', 'boxes-receipt-*.png')

run('pdftoppm', '-png', '-r', '85', '-l', '9', '../book.pdf', 'book')
run('pdftoppm', '-png', '-r', '60', '../newsletter.pdf', 'newsletter')
sheet('layout.png', 'book-03.png', 'book-08.png', 'newsletter-*.png')

for (const name of ['statement', 'sales', 'timetable']) run('pdftoppm', '-png', '-r', '60', `../${name}.pdf`, name)
sheet('tables.png', 'statement-1.png', 'sales-1.png', 'timetable-1.png')
sheet('reports.png', 'statement-[12].png', 'sales-[12].png')
sheet('timetable.png', 'timetable-*.png')

run('pdftoppm', '-png', '-r', '75', '-singlefile', '../dashboard.pdf', 'dashboard')
run('pdftoppm', '-png', '-r', '100', '-singlefile', '../shipping-label.pdf', 'label')
sheet('graphics.png', 'dashboard.png', 'label.png')
run('pdftoppm', '-png', '-r', '80', '-H', '620', '-singlefile', '../formulas.pdf', 'formulas')
sheet('formulas.png', 'formulas.png')

run('pdftoppm', '-png', '-r', '60', '-singlefile', '../html-invoice.pdf', 'html')
run('pdftoppm', '-png', '-r', '60', '-singlefile', '../readme.pdf', 'readme')
sheet('from-markup.png', 'html.png', 'readme.png')

for (const name of ['accessible-report', 'e-invoice', 'form', 'contract'])
  run('pdftoppm', '-png', '-r', '60', '-singlefile', `../${name}.pdf`, name)
sheet('standards.png', 'accessible-report.png', 'e-invoice.png')
sheet('form-and-contract.png', 'form.png', 'contract.png')
run('pdftoppm', '-png', '-scale-to', '480', '-l', '3', '../slides.pdf', 'slide')
sheet('slides.png', 'slide-*.png')

const rows = [
  ['Item', 'Qty', 'Price'],
  ['Lamp', 1, 49],
  ['Bulb', 2, 6],
]
const presets = ['horizontal', 'vertical', 'all', 'none', 'inner', 'outer', 'minimal', 'underHeader'].map((border) => [
  paragraph(`'${border}'`, { font: 'Courier', spaceAfter: 2 }),
  table(rows, { border, size: 10, footer: [['Total', 3, 55]], borderStyle: { color: 'black', width: '0.7pt' } }),
])
const borders = pipe(createDoc({ format: [220, 94], margin: 6 }), grid(presets, { count: 4 }))
writeFileSync(new URL('borders.pdf', cwd), renderOrThrow(borders))
run('pdftoppm', '-png', '-r', '103', '-singlefile', 'borders.pdf', 'borders')
sheet('borders.png', 'borders.png')
