// The command and batches take the care with a table that the readers take.
import test from 'ava'
import * as command from '../support/command.js'
import { warmCommand } from '../support/warm-command.js'
import { cell, rows, workbook } from '../support/workbooks.js'
import { run as runProgram } from './programs.js'

const warm = warmCommand()
test.after.always(warm.stop)
const workspace = (t, files) => command.workspace(t, files, warm)

const wordsIn = (input) => runProgram('pdftotext', ['-raw', '-', '-'], { input }).trim().replace(/\s+/g, ' ')
const count = (text, word) => text.split(word).length - 1

/** Runs a batch of the template on the data, and gives what it said and the text of each letter. */
async function letters(t, template, data, flags = []) {
  const name = typeof data === 'string' ? 'd.csv' : 'd.xlsx'
  const { run, list, read } = workspace(t, { 't.txt': template, [name]: data })
  const { status, stderr } = await run(['batch', 't.txt', name, '-o', 'out', '--threads', '1', ...flags])
  const made = list().filter((file) => file.endsWith('.pdf'))
  return { status, stderr, texts: made.map((file) => wordsIn(read(file))) }
}

test('the command prints a first row that is a record once, and a header on each page', async (t) => {
  const lines = Array.from({ length: 90 }, (_, at) => `18.09.2017;Shop ${at}x;-33,87`)
  const { pdf } = workspace(t, { 'a.csv': lines.join('\n'), 'b.csv': ['Date;Payee;Amount', ...lines].join('\n') })
  t.is(wordsIn(await pdf(['a.csv', '--footer', ''])), lines.join(' ').replaceAll(';', ' '))
  t.true(count(wordsIn(await pdf('a.csv --header-row 1')), 'Shop 0x') > 1)
  t.true(count(wordsIn(await pdf('b.csv')), 'Payee') > 1)
  t.is(count(wordsIn(await pdf('b.csv --header-row none')), 'Payee'), 1)
})

test('the command names the hidden sheets of a workbook that has no others', async (t) => {
  const { run, pdf } = workspace(t, { 'a.xlsx': workbook([{ rows: rows(['a'], [1]), state: 'hidden' }]) })
  t.regex((await run('a.xlsx')).stderr, /Only hidden sheets have data: "S1"\. Name one with --sheet/)
  t.is(wordsIn(await pdf('a.xlsx --sheet S1')), 'a 1')
})

test('a batch asks for the header of a table that starts with a record', async (t) => {
  const data = '18.09.2017;Shop A;-33,87\n19.09.2017;Shop B;-1,20'
  const asked = await letters(t, '{{column2}}', data)
  t.like(asked, { status: 1, texts: [] })
  t.regex(asked.stderr, /Line 1 looks like a record.*--header-row none.*--header-row 1/)
  t.deepEqual((await letters(t, '{{column2}}', data, ['--header-row', 'none'])).texts, ['Shop A', 'Shop B'])
})

test('a batch asks about serial dates, but not in a column that it does not use', async (t) => {
  const data = 'name,Due date\nAnn,46106'
  const asked = await letters(t, '{{due_date}}', data)
  t.like(asked, { status: 1, texts: [] })
  t.regex(asked.stderr, /"Due date" holds numbers such as "46106".*--column NAME=date/)
  t.deepEqual((await letters(t, '{{due_date}}', data, ['--column', 'due date=date'])).texts, ['2026-03-25'])
  t.deepEqual((await letters(t, '{{name}}: due date', data)).texts, ['Ann: due date'])
})

test("a spreadsheet's error fails its record, and a batch keeps dates in ISO 8601", async (t) => {
  const failed = '<c t="e"><v>#DIV/0!</v></c>'
  const data = workbook([rows(['day', 'share'], [cell(46106, 1), cell(0.5, 2)], [cell(46107, 1), failed])], {
    formats: ['dd.mm.yyyy', 9],
  })
  const asked = await letters(t, '{{day}} {{share}}', data)
  t.like(asked, { status: 1, texts: ['2026-03-25 50%'] })
  t.regex(asked.stderr, /line 3: Column "share": "#DIV\/0!".*--column "share=text"/)
  t.deepEqual((await letters(t, '{{share}}', data, ['--column', 'share=text'])).texts, ['50%', '#DIV/0!'])
})

test('a batch asks about rows of units and of totals', async (t) => {
  const data = 'item,weight\n,kg\nLamp,2\nBulb,1\nTotal,3'
  t.regex((await letters(t, '{{weight}}', data)).stderr, /Line 2 looks like a row of units.*--units-row skip or keep/)
  const flags = ['--units-row', 'skip', '--totals-row', 'skip']
  t.like(await letters(t, '{{weight}}', data, flags), { status: 0, texts: ['2', '1'] })
})

test('a batch makes no letter of a repeated header, and says that an empty table has no records', async (t) => {
  const twice = await letters(t, '{{name}}', 'name,sum\nAnn,1\n\nname,sum\nBob,2\nCy,3')
  t.like(twice, { status: 1, texts: ['Ann', 'Bob', 'Cy'] })
  t.regex(twice.stderr, /line 4: It repeats the header/)
  t.regex((await letters(t, '{{name}}', '')).stderr, /no records/)
})
