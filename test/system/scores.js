import { readFileSync } from 'node:fs'

const manual = readFileSync('docs/text-scores.md', 'utf8')

/** Asserts that the manual has this row in a table, so that a score can neither fall nor go stale. */
export function isDocumented(t, ...cells) {
  const row = `| ${cells.map((cell) => cell.toLocaleString('en-US')).join(' | ')} |`
  t.true(manual.includes(`\n${row}\n`), `docs/text-scores.md lacks the row ${row}`)
}

export const notoSans = (script) =>
  readFileSync(
    script === 'CJK'
      ? '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc'
      : `/usr/share/fonts/truetype/noto/NotoSans${script}-Regular.ttf`,
  )
