// The files of docs/api, from the build: the reference, and the report that a change of the API must go through.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { MANIFEST, ROOT } from './manifest.js'
import { publicApi } from './public-api.js'

const NOTICE = 'Made by `npm run api` from the declarations and their comments. Do not edit it.'

const pageOf = (entry) => `${entry.replace(`${MANIFEST.name}/`, '').replaceAll('/', '-')}.md`
const oneLine = (text) => text.replace(/\s*\n\s*/g, ' ')
const inCell = (text) => oneLine(text).replaceAll('|', '\\|')
const block = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``
const paragraphs = (parts) => `${parts.flat().filter(Boolean).join('\n\n')}\n`

/** The members of a printed type end with their lines. */
const typeInCell = (type) => {
  const text = inCell(type.replace(/(?<!\{)\n(?!\s*\})/g, ';\n'))
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``
}

const SECTIONS = {
  'Functions and values': ({ isExported, isValue }) => isExported && isValue,
  Types: ({ isExported, isValue }) => isExported && !isValue,
  'Types that are not exported': ({ isExported }) => !isExported,
}

/** Where each declaration is. Headings that differ only in case are numbered, as GitHub does it. */
function placesOf(entries) {
  const places = new Map()
  for (const { name: entry, declarations } of entries) {
    const seen = new Map()
    for (const { name, symbol } of Object.values(SECTIONS).flatMap((isIn) => declarations.filter(isIn))) {
      const anchor = name.toLowerCase()
      const count = seen.get(anchor) ?? 0
      seen.set(anchor, count + 1)
      if (!places.has(symbol))
        places.set(symbol, { name, page: pageOf(entry), anchor: count ? `${anchor}-${count}` : anchor })
    }
  }
  return places
}

function referenceOf({ name: entry, declarations }, places) {
  const link = (symbol) => {
    const { name, page, anchor } = places.get(symbol)
    return `[${name}](${page === pageOf(entry) ? '' : page}#${anchor})`
  }
  const keysIn = (keys) => {
    const own = keys.filter(({ from }) => !places.has(from))
    const rows = own.map(({ name, type, comment }) => `| \`${name}\` | ${typeInCell(type)} | ${inCell(comment)} |`)
    const inherited = [...new Set(keys.map(({ from }) => from))].filter((from) => places.has(from))
    const namesFrom = (base) => keys.flatMap(({ name, from }) => (from === base ? `\`${name}\`` : [])).join(', ')
    return [
      rows.length > 0 && ['| Key | Type | |', '| --- | --- | --- |', ...rows].join('\n'),
      ...inherited.map((base) => `From ${link(base)}: ${namesFrom(base)}.`),
    ]
  }
  const itemOf = ({ name, code, comment, keys, examples, mentions }) => [
    `### ${name}`,
    comment,
    ...(keys ? [/^[^{]*</.test(code) && block('ts', code.split(' {\n')[0]), ...keysIn(keys)] : [block('ts', code)]),
    ...examples.map((example) => block('js', example)),
    mentions.length > 0 && `See ${mentions.map(link).join(', ')}.`,
  ]
  const values = declarations.filter(SECTIONS['Functions and values'])
  return paragraphs([
    `# ${entry}`,
    NOTICE,
    values.map(({ symbol }) => link(symbol)).join(' · '),
    ...Object.entries(SECTIONS).map(([title, isIn]) =>
      declarations.some(isIn) ? [`## ${title}`, ...declarations.filter(isIn).flatMap(itemOf)] : [],
    ),
  ])
}

/** The flags that `--help` names, for the command and for each that its help shows as `foldpdf NAME`. */
function commandLines() {
  const [[command, script]] = Object.entries(MANIFEST.bin)
  const helpOf = (...words) =>
    execFileSync(process.execPath, [fileURLToPath(new URL(script, ROOT)), ...words, '--help'], { encoding: 'utf8' })
  const usages = helpOf().matchAll(new RegExp(`^(?:Usage:)?\\s+${command} ([a-z]+) `, 'gm'))
  return [[], ...[...new Set(Array.from(usages, ([, word]) => word))].map((word) => [word])].flatMap((words) => {
    const flags = new Set(
      helpOf(...words).match(/(?<![\w-])(-[a-zA-Z], )?--[a-z][\w-]*(?:[ =](?:[A-Z]{2,}\b|<[^>]+>))?/g),
    )
    return flags.size > 0 ? [`## The command: ${[command, ...words].join(' ')}`, [...flags].sort().join('\n')] : []
  })
}

const reportOf = (entries) =>
  paragraphs([
    'The public API. A test fails if this is not what the build gives: run `npm run api`, and review the change.',
    ...entries.map(({ name, declarations }) => [
      `## ${name}`,
      ...declarations.map(({ name, symbol, code, isExported }) => {
        const alias = name === symbol.name ? '' : `// As ${name}\n`
        return `${alias}${isExported ? 'export ' : ''}${code}`
      }),
    ]),
    commandLines(),
  ])

const indexOf = (entries) => {
  const rowOf = ({ name, declarations }) => {
    const values = declarations.filter(SECTIONS['Functions and values'])
    return `| [${name}](${pageOf(name)}) | ${values.map((one) => `\`${one.name}\``).join(', ')} |`
  }
  return paragraphs([
    '# API reference',
    NOTICE,
    ['| Entry | Exports |', '| --- | --- |', ...entries.map(rowOf)].join('\n'),
    '[report.txt](report.txt) has all of it without the comments, and the flags of the command. CI fails until a change to the API is in it.',
  ])
}

/** The text of each file, by its name. */
export function apiPages() {
  const entries = publicApi()
  const places = placesOf(entries)
  return {
    'README.md': indexOf(entries),
    'report.txt': reportOf(entries),
    ...Object.fromEntries(entries.map((entry) => [pageOf(entry.name), referenceOf(entry, places)])),
  }
}
