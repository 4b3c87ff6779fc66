import { fail, show } from '../../core/errors.js'
import { compile, type Escape } from '../convert/placeholders.js'

// A record's values are text, whatever they would mean where the template puts them.

const entity = (character: string): string => `&#${character.charCodeAt(0)};`

export const forTags: Escape = (value) => value.replace(/[&<>"'=`]/g, entity)

const FRONT_MATTER = /^---[ \t]*\n(?=[\w-]+:)[^]*?\n---[ \t]*\n/
const CODE = /^ *(`{3,}|~{3,})[^]*?^ *\1|(`+)(?:[^`\n]|\n(?!\n))+?\2/gm

/** YAML would take the braces for its own, so a value that has some is put in quotes. */
const quoted = (yaml: string): string =>
  yaml.replace(
    /^([\w-]+:[ \t]*)(["']?)(.*\{\{.*?)\2[ \t]*$/gm,
    (_, key: string, _quote, value: string) => key + JSON.stringify(value),
  )

/** Markdown has three kinds of place: its front matter, its code, in which nothing can be escaped, and the rest. */
export const compileMarkdown = (source: string): ReturnType<typeof compile> => {
  const template = source.replace(FRONT_MATTER, quoted)
  const bodyStart = FRONT_MATTER.exec(template)?.[0].length ?? 0
  const codes = [...template.matchAll(CODE)]
  return compile(template, (value, offset) => {
    if (offset < bodyStart) return JSON.stringify(value).slice(1, -1)
    const code = codes.find(({ index, 0: { length } }) => offset >= index && offset < index + length)
    if (!code) return value.replace(/[ \t!-/:-@[-`{-~]/g, entity).replace(/\r\n?|\n/g, '<br>')
    const [, fence] = code
    if (value.includes(fence ?? '`'))
      fail(
        'argument',
        `${show(value)} would end the code that it is in.`,
        'Put its placeholder in <code> tags instead.',
      )
    return fence ? value : value.replace(/\s+/g, ' ')
  })
}
