import type { Either } from 'fp-ts/lib/Either.js'
import { attempt, fail, type PdfError } from '../../core/errors.js'
import { deepFreeze } from '../../core/freeze.js'
import { bytes, fields, isArray, oneOf, parseJson } from '../../kit.js'
import { encoding, sourceText } from '../data/source-text.js'
import { delimiter } from '../data/split-rows.js'
import { csvElements } from './csv-elements.js'
import { newBudget, PRICES, readTemplate, VERSION, type Template } from './elements.js'

export interface LoadTemplateOptions {
  /** Between the cells of CSV. By default it is found from the file. */
  readonly delimiter?: string
  /** The decimal mark of CSV. It is needed only for a number such as 1,250. */
  readonly decimal?: '.' | ','
  /** The code page of bytes that are neither UTF-8 nor UTF-16, such as `'windows-1252'`. */
  readonly encoding?: string
}

const loadOptions = fields({ delimiter, decimal: oneOf(['.', ',']), encoding })

const LONGEST_FILE = 20_000_000

/**
 * Reads and checks a template in JSON or CSV, from the text or the bytes of its file. fpdf2's files load as they are.
 *
 * @example
 * loadTemplate('title;T;20;20;120;30;times;16,5;1') // Either<PdfError, Template>
 */
export const loadTemplate = (file: string | Uint8Array, options?: LoadTemplateOptions): Either<PdfError, Template> =>
  attempt('loadTemplate', () => {
    const [source, given] = [typeof file === 'string' ? file : bytes(file, 'The template'), loadOptions(options)]
    if (source.length > LONGEST_FILE)
      fail('limit', `The template is ${source.length} long, and ${LONGEST_FILE} is allowed.`, 'Check that it is one.')
    const text = sourceText(source, given.encoding)
    const isJson = /^\s*(\{|\[\s*([[{\]"/]|$)|\/[/*])/.test(text)
    if (isJson) newBudget().affordOn(text, /[[{]/g, PRICES.container)
    const read = isJson ? parseJson(text, 'The template') : csvElements(text, given.delimiter, given.decimal)
    if (readTemplate(read).elements.length === 0)
      fail('argument', 'The template has no elements.', 'Give the contents of a JSON or CSV file that has some.')
    // It has just been checked.
    return deepFreeze({ $version: VERSION, ...(isArray(read) ? { elements: read } : (read as object)) } as Template)
  })
