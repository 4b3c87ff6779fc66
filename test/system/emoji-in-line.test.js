import { readFileSync } from 'node:fs'
import { PDFiumLibrary } from '@hyzyla/pdfium'
import test from 'ava'
import { addFont, createDoc, paragraph, pipe, renderOrThrow, setFallbackFonts } from 'foldpdf'
import { NOTO } from '../support/noto.js'
import { copiedText, pageTexts } from '../support/readers.js'
import { checkWithBoth, run, saved } from './programs.js'

const pdfium = await PDFiumLibrary.init()

const LINES = [
  'The order has arrived ✅',
  '🎉 Thanks 👍 for 🚀🚀 waiting',
  'Tight✅text',
  'Mind ⚠️ the ❤️ step',
  'The last line',
]

const linesOf = (text) => text.split(/[\r\n\f]+/).flatMap((line) => line.trim().replace(/ +/g, ' ') || [])

for (const [kind, font] of Object.entries({
  bitmaps: readFileSync('/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf'),
  'COLR version 0': NOTO.Twemoji,
  'COLR version 1': NOTO.Emoji,
}))
  test.serial(`an emoji of ${kind} is copied in its line`, async (t) => {
    const text = paragraph(LINES.join('\n'))
    const bytes = renderOrThrow(pipe(createDoc(), addFont('E', font), setFallbackFonts(['E']), text))
    checkWithBoth(t, bytes)
    const file = saved(t, bytes)
    for (const mode of [[], ['-layout'], ['-raw'], ['-fixed', '6']])
      t.deepEqual(linesOf(run('pdftotext', [...mode, file, '-'])), LINES, mode.join())
    const boxes = run('pdftotext', ['-bbox-layout', file, '-']).split('<line').slice(1)
    const words = boxes.map((line) => Array.from(line.matchAll(/>([^<>]+)<\/word>/g), ([, word]) => word).join(''))
    t.deepEqual(
      words,
      LINES.map((line) => line.replaceAll(' ', '')),
    )
    t.deepEqual(linesOf(pageTexts(bytes)[0]).join(' '), LINES.join(' '))
    t.is((await copiedText(bytes)).replace(/\s/g, ''), LINES.join('').replace(/\s/g, ''))
    const opened = await pdfium.loadDocument(bytes.slice())
    t.deepEqual(linesOf(opened.getPage(0).getText()), LINES)
    opened.destroy()
  })
