import { statSync } from 'node:fs'
import { extname } from 'node:path'
import { fail } from '../../core/errors.js'
import { integerIn } from '../../ops/read/reader.js'
import { convert } from '../convert/convert.js'
import { kindByName, type Input } from '../convert/input.js'
import { existing } from '../convert/local-files.js'
import { writeWhole } from '../write-whole.js'
import type { Arguments, CONVERT_FLAGS, DOCUMENT_FLAGS } from './flags.js'
import { numeric, optional, readSettings } from './read-settings.js'
import { readOperand, say, writeOut } from './terminal.js'

const identityOf = (path: string): string => {
  const { dev, ino } = statSync(path, { bigint: true })
  return `${dev} ${ino}`
}

const checkOutput = (output: string, inputs: readonly string[]): void => {
  if (output === '') fail('argument', '-o names no file.', 'Give its path, or - for stdout.')
  if (output === '-' && process.stdout.isTTY)
    fail('argument', 'A PDF cannot be shown in the terminal.', 'Name a file with -o.')
  const isInput = existing([output]).some((path) => existing(inputs).map(identityOf).includes(identityOf(path)))
  if (isInput) fail('argument', `${output} is an input, and would be overwritten.`, 'Name another file with -o.')
  // As in "foldpdf -o *.md", where the name of the PDF was forgotten.
  if (kindByName(output)) fail('argument', `${output} is no name for a PDF.`, 'Let it end in .pdf.')
}

export const convertCommand = async ({
  flags,
  operands,
}: Arguments<typeof CONVERT_FLAGS & typeof DOCUMENT_FLAGS>): Promise<number> => {
  if (operands.length === 0 && (process.stdin.isTTY || Object.keys(flags).length === 0))
    fail('argument', 'There is no input.', 'Try foldpdf notes.md, or see foldpdf --help.')
  const paths = operands.length > 0 ? operands : ['-']
  const [first = '-'] = paths
  if (paths.filter((path) => path === '-').length > 1) fail('argument', 'stdin can be read only once.', 'Give - once.')
  const pdf = paths.slice(1).find((path) => /\.pdf$/i.test(path))
  if (pdf && flags.output === undefined)
    fail('argument', `${pdf} is given as an input.`, `If it is the output, write -o ${pdf}.`)
  const settings = readSettings(flags)
  const port = optional(flags.port, '--port', numeric(integerIn(0, 65_535)))
  if (flags.watch) {
    if (paths.includes('-') || flags.output === '-')
      fail('argument', '--watch cannot use stdin or stdout.', 'Give files.')
    if (flags.output !== undefined) checkOutput(flags.output, paths)
    const { watch } = await import('./watch.js')
    return watch({ paths, settings, output: flags.output, port: port ?? 0 })
  }
  if (port !== undefined) fail('argument', '--port is that of the preview.', 'Add --watch.')

  const output = flags.output ?? (first === '-' ? '-' : `${first.slice(0, first.length - extname(first).length)}.pdf`)
  const inputs: Input[] = []
  for (const path of paths) inputs.push(await readOperand(path))
  if (inputs.some(({ path, bytes }) => path === undefined && bytes.length === 0))
    fail('argument', 'Nothing came from stdin.', 'Name an input, or check the command that feeds it.')
  checkOutput(output, paths)
  const made = await convert(inputs, settings)
  if (output !== '-') writeWhole(output, made.pdf)
  else await writeOut(made.pdf)
  for (const warning of made.warnings) say(`warning: ${warning}`)
  return 0
}
