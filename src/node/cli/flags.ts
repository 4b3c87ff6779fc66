import { parseArgs } from 'node:util'
import { fail, show } from '../../core/errors.js'
import { isNear } from '../../ops/read/reader.js'

export interface Flag {
  /** What help calls its value. A flag without one is a switch. */
  readonly value?: string
  readonly short?: string
  readonly repeats?: true
  readonly help: string
}

export type FlagTable = Readonly<Record<string, Flag>>

export type Given<Table extends FlagTable> = {
  readonly [Name in keyof Table]?: Table[Name] extends { repeats: true }
    ? string[]
    : Table[Name] extends { value: string }
      ? string
      : true
}

export const INPUT_FLAGS = {
  from: { value: 'KIND', help: 'markdown, html, text, csv, xlsx, json, jsonl, svg, image or module' },
  encoding: { value: 'NAME', help: 'Of text that is not Unicode: windows-1252, shift_jis, ...' },
  sheet: { value: 'NAME', help: 'Only this worksheet' },
  'header-row': { value: 'LINE', help: 'The line of a table that names its columns, or none' },
  'base-url': { value: 'URL', help: 'What relative links are relative to' },
  'allow-read': { value: 'FOLDER', repeats: true, help: 'Lets images and style sheets come from there too' },
} as const

export const PAGE_FLAGS = {
  format: { value: 'SIZE', help: 'a4 (default), a5, letter, legal, ... or 100x150mm' },
  orientation: { value: 'WAY', help: 'portrait or landscape; by default as the content needs' },
  margin: { value: 'LENGTHS', help: "One to four, as in CSS: 20mm, or '1in 2cm'" },
  header: {
    value: 'TEXT',
    help: "'center', 'left|right' or 'left|center|right', with {{page}}, {{pages}}, {{title}} and {{heading}}",
  },
  footer: { value: 'TEXT', help: "The same; page numbers by default, and '' for none" },
  contents: { help: 'Starts with a table of contents' },
} as const

export const TYPE_FLAGS = {
  font: { value: 'FONT', help: 'An installed family, or a file' },
  'code-font': { value: 'FONT', help: 'The same, for code' },
  'fallback-font': { value: 'FONT', repeats: true, help: 'For characters that the font lacks' },
  'font-size': { value: 'POINTS', help: '11 by default, and in tables what fits' },
  'no-system-fonts': { help: "Looks for no fallbacks among the system's fonts" },
  'missing-glyph': { value: 'WHAT', help: 'error (default) or replace, if no font has a character' },
  css: { value: 'FILE', repeats: true, help: 'A style sheet for Markdown and HTML' },
} as const

export const FILE_FLAGS = {
  title: { value: 'TEXT', help: "By default the input's own, or its file's name" },
  author: { value: 'TEXT', help: "By default the input's own" },
  lang: { value: 'TAG', help: 'The language, such as en-GB' },
  standards: { value: 'NAMES', repeats: true, help: 'Such as PDF/A-2b,PDF/UA-1' },
  'output-intent': { value: 'FILE', help: 'For PDF/A: an ICC profile in place of sRGB, as CMYK needs' },
  strict: { help: 'Makes every warning a failure' },
} as const

export const DOCUMENT_FLAGS = { ...INPUT_FLAGS, ...PAGE_FLAGS, ...TYPE_FLAGS, ...FILE_FLAGS }

export const CONVERT_FLAGS = {
  output: { value: 'FILE', short: 'o', help: "- is stdout; by default the first input's name with .pdf" },
  watch: { help: 'Serves a preview on this machine, and renews it on each change' },
  port: { value: 'NUMBER', help: 'Of the preview; by default any that is free' },
} as const

export const WORKER_FLAGS = {
  queue: { value: 'URL', help: 'The Redis server between a batch and its workers: redis://HOST:PORT' },
  threads: { value: 'NUMBER', help: 'By default one for each core' },
} as const

export const BATCH_FLAGS = {
  output: { value: 'FOLDER', short: 'o', help: 'Where the files go' },
  name: { value: 'PATTERN', help: "Of each file, such as 'invoice-{{id}}.pdf'; by default its record's number" },
  force: { help: 'Also makes the files that are done already' },
  include: {
    value: 'PATH',
    repeats: true,
    help: 'A file or folder that is needed, but that the template does not name',
  },
  column: { value: 'NAME=TYPE', repeats: true, help: 'Reads a column as date, or as text with no checks' },
  'units-row': { value: 'WHAT', help: 'skip or keep, for a row of units below the header' },
  'totals-row': { value: 'WHAT', help: 'skip or keep, for a last row of totals' },
  timeout: { value: 'SECONDS', help: 'For each record; 120 by default' },
  ...WORKER_FLAGS,
} as const

export const ABOUT_FLAGS = {
  help: { short: 'h', help: 'Shows this' },
  version: { short: 'v', help: 'Shows the version' },
} as const

export interface Arguments<Table extends FlagTable> {
  readonly flags: Given<Table>
  readonly operands: readonly string[]
}

/** `command` is what a message sends the user to for help. */
export const readArguments = <Table extends FlagTable>(
  args: readonly string[],
  table: Table,
  command: string,
): Arguments<Table> => {
  const options = Object.entries(table).map(
    ([name, { value, short }]) => [name, { type: value ? 'string' : 'boolean', ...(short && { short }) }] as const,
  )
  // Not strictly, since its own messages would suggest nothing.
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options: Object.fromEntries(options),
    strict: false,
    tokens: true,
  })
  const flags: Record<string, string[] | string | true> = {}
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const { name, rawName, value, inlineValue } = token
    const near = Object.keys(table).find((known) => isNear(known, name) || (name.length > 2 && known.includes(name)))
    const flag =
      (Object.hasOwn(table, name) ? table[name] : undefined) ??
      fail(
        'argument',
        `There is no flag ${rawName}.`,
        `${near ? `Did you mean --${near}? ` : ''}See ${command} --help.`,
      )
    if (flag.value && (value === undefined || (!inlineValue && /^--?[a-z][a-z-]*$/.test(value))))
      fail('argument', `${rawName} needs a value.`, `Give --${name} ${flag.value}.`)
    if (!flag.value && value !== undefined) fail('argument', `${rawName} takes no value.`, `Leave out ${show(value)}.`)
    const earlier = flags[name]
    flags[name] = flag.repeats ? [...(Array.isArray(earlier) ? earlier : []), value ?? ''] : (value ?? true)
  }
  // Each was filled as its entry in the table says.
  return { flags: flags as Given<Table>, operands: positionals }
}
