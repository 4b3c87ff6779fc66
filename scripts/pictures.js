// Makes the pictures in docs/images from the examples. Run `npm start` first. Needs Poppler and ImageMagick.
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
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

run('pdftoppm', '-png', '-r', '85', '-l', '9', '../book.pdf', 'book')
run('pdftoppm', '-png', '-r', '60', '../newsletter.pdf', 'newsletter')
sheet('layout.png', 'book-03.png', 'book-08.png', 'newsletter-*.png')
