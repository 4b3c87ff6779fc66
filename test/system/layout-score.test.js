// Taffy's layout cases, judged from outside against the boxes that Chrome gives them.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import test from 'ava'

test('HTML holds as many of the layout cases as the manual says', (t) => {
  const judge = ['../shared/checks/layout-score.mjs', '../shared/corpus/layout/cases.jsonl']
  const report = execFileSync(process.execPath, judge, { encoding: 'utf8' })
  const [, held, all] = /^(\d+) of (\d+) /m.exec(report)
  const [, cases, documented] = /sets (\d+) of the layout cases.*?In (\d+) cases/s.exec(
    readFileSync('docs/html.md', 'utf8'),
  )
  t.is(all, cases)
  t.true(Number(held) >= Number(documented), report)
})
