import { fail, failWith, show } from '../../core/errors.js'
import { READERS } from '../convert/convert.js'
import { decode } from '../convert/decode.js'
import { kindOf, readInput, stemOf, type Input } from '../convert/input.js'
import { localFiles } from '../convert/local-files.js'
import { contentBy, exportOf } from '../convert/module.js'
import type { Part, Reading } from '../convert/part.js'
import { compile } from '../convert/placeholders.js'
import { typeset, type Made } from '../convert/typeset.js'
import { failureOf } from '../convert/wording.js'
import { compileMarkdown, forTags } from './escapes.js'
import type { Plan, Values } from './plan.js'

type Fill = (record: Values) => Promise<Part> | Part

const ofModule = async ({ input, text }: Reading): Promise<Fill> => {
  const [make, source] = [await exportOf(input.path), text()]
  if (typeof make !== 'function')
    fail('argument', `The module exports ${show(make)}.`, 'Export a function from a record to a Doc or an Op.')
  return async (record) => ({ text: source, content: await contentBy(make, record) })
}

/** The JSON and CSV files of foldpdf/templates. */
const ofElements = async ({ text, readLocal }: Reading): Promise<Fill> => {
  const { fillTemplate, loadTemplate } = await import('../../addons/templates/index.js')
  const source = text()
  const loaded = loadTemplate(source)
  const template = loaded._tag === 'Right' ? loaded.right : failWith(loaded.left)
  const { barcode } = template.elements.some(({ type }) => /^(BC|C39)$/i.test(type))
    ? await import('../../addons/barcodes/index.js').catch(() => {
        throw failureOf('Its barcodes need the package bwip-js. Install it with: npm install bwip-js')
      })
    : {}
  return (record) => {
    // fillTemplate checks the values.
    const op = fillTemplate(template, record as Parameters<typeof fillTemplate>[1], {
      barcode,
      resolveImage: readLocal,
    })
    return { text: source, content: [{ page: { margin: 10 }, isBare: true, draw: () => op }] }
  }
}

const fillerOf = async (reading: Reading): Promise<Fill> => {
  const kind = reading.settings.from ?? kindOf(reading.input)
  switch (kind) {
    case 'module':
      return ofModule(reading)
    case 'json':
    case 'csv':
      return ofElements(reading)
    case 'markdown':
    case 'html':
    case 'svg':
    case 'text': {
      const source = reading.text()
      const fill =
        kind === 'markdown' ? compileMarkdown(source) : compile(source, kind === 'text' ? undefined : forTags)
      const read = await READERS[kind]()
      return (record) => {
        const text = fill(record)
        // The mark keeps a declaration in the text from naming another encoding.
        const input: Input = { path: reading.input.path, bytes: Buffer.from(`\uFEFF${text}`) }
        return read({ ...reading, input, text: () => text })
      }
    }
    case 'jsonl':
    case 'xlsx':
    case 'image':
      return fail('argument', 'This cannot be a template.', 'Give the template first, and then the data.')
  }
}

/** Reads and checks the template, and gives the function that makes the document of a record. */
export const openTemplate = async ({ template, settings }: Plan): Promise<(record: Values) => Promise<Made>> => {
  const input = readInput(template)
  const fill = await fillerOf({
    input,
    settings,
    isAlone: true,
    text: () => decode(input.bytes, settings.encoding),
    readLocal: localFiles(template, settings.allowRead),
    // Nobody looks at each of a million documents, so one that lacks its picture is not made.
    leaveOut: (reason) => {
      throw failureOf(reason.replace('is left out', 'cannot be had'))
    },
  })
  return async (record) => {
    const part = { ...(await fill(record)), name: undefined, stem: stemOf(input) }
    return typeset({ parts: [part], settings, record }, new Set())
  }
}
