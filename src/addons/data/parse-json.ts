import { printParseErrorCode, visit } from 'jsonc-parser'
import { fail, show } from '../../core/errors.js'
import { isArray } from '../../kit.js'
import { MOST_DEPTH } from './limits.js'
import { isTooExact } from './numbers.js'

export interface Parsed {
  readonly value: unknown
  /** The line on which an object or array of the first three levels starts. */
  readonly lines: Map<unknown, number>
}

/** A wrapper, its list and the records. */
export const LOCATED_DEPTH = 3

/**
 * Unlike JSON.parse, it names the line of a fault in every runtime, takes comments and commas at the ends of lists, and
 * gives to `keep` a number that a double would change.
 */
export const parseJson = (fenced: string, firstLine = 1, keep: (digits: string) => unknown = String): Parsed => {
  const text = fenced.replace(/^```\w* *$/gm, '')
  const [top, lines] = [new Array<unknown>(), new Map<unknown, number>()]
  const open: object[] = [top]
  let key = ''
  const add = (value: unknown): void => {
    const parent = open.at(-1) ?? top
    if (Array.isArray(parent)) parent.push(value)
    else if (key === '__proto__') Object.defineProperty(parent, key, { value, enumerable: true, configurable: true })
    else Reflect.set(parent, key, value)
  }
  const begin = (value: object, line: number): void => {
    if (open.length > MOST_DEPTH)
      fail('limit', `Line ${firstLine + line} is nested more than ${MOST_DEPTH} deep.`, 'Give flatter records.')
    if (open.length <= LOCATED_DEPTH) lines.set(value, firstLine + line)
    add(value)
    open.push(value)
  }
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin({}, line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty: (name) => (key = name),
      onLiteralValue: (value: unknown, offset, length) => {
        const typed = typeof value === 'number' ? text.slice(offset, offset + length) : ''
        add(isTooExact(typed) ? keep(typed) : value)
      },
      onError: (code, offset, _length, line) => {
        const fault = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
        const [rest] = text.slice(offset, offset + 30).split(/[\r\n]/)
        const isSecond = open.length === 1 && top.length > 0 && !isArray(top[0])
        fail(
          'argument',
          `Line ${firstLine + line} is not JSON: ${fault} at ${rest ? show(rest) : 'the end'}.`,
          isSecond
            ? 'For one record on each line, use readJsonLines.'
            : 'Check its quotes, commas and brackets, and write null for a missing number.',
        )
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  )
  return { value: top[0], lines }
}
