import { SaxesParser } from 'saxes'
import { describeThrown, explaining, fail } from '../../core/errors.js'
import { MOST_DEPTH } from './limits.js'
import { textDecoder } from './source-text.js'
import { damaged, type Entry } from './unzip.js'

export type Attributes = Readonly<Record<string, string | undefined>>

/** Gets each element as it closes: its name without a prefix, its attributes, its text, and the name of its parent. */
export type Visit = (name: string, attributes: Attributes, text: string, parent: string | undefined) => void

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

/** ECMA-376 part 3: a reader that knows no extensions leaves them out, and reads the fallback in their place. */
const isExtension = (name: string): boolean => name === 'extLst' || name === 'Choice'
const isWrapper = (name: string): boolean => name === 'AlternateContent' || name === 'Fallback'

/** Pauses after each part of the entry, so that no more than that is held. */
export function* scan(entry: Entry | undefined, visit: Visit): Generator<undefined> {
  if (!entry) return
  const [parser, decode] = [new SaxesParser({ position: false, xmlns: false }), textDecoder()]
  const open: string[] = []
  let [text, depth, skipped] = ['', 0, 0]
  parser.on('opentag', (tag) => {
    if (++depth > MOST_DEPTH) fail('limit', `The workbook is nested more than ${MOST_DEPTH} deep.`, 'Save it again.')
    const name = localName(tag.name)
    if (skipped > 0 || isExtension(name)) skipped++
    else if (!isWrapper(name)) open.push(name)
    text = ''
  })
  for (const event of ['text', 'cdata'] as const) parser.on(event, (more) => (text += more))
  parser.on('closetag', ({ name, attributes }) => {
    depth--
    if (skipped > 0) skipped--
    else if (!isWrapper(localName(name))) visit(open.pop() ?? '', attributes, text, open.at(-1))
  })
  for (const part of entry.parts()) {
    explaining(
      () => parser.write(decode(part, false)),
      (thrown) => ({
        kind: 'argument',
        what: `The workbook's XML is damaged: ${describeThrown(thrown)}`,
        hint: 'Save it again.',
      }),
    )
    yield
  }
  if (depth > 0) damaged()
}

export const scanAll = (entry: Entry | undefined, visit: Visit): void => void Array.from(scan(entry, visit))

/** ECMA-376 part 1, 22.9.2.19. */
export const unescaped = (text: string): string =>
  text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n')
