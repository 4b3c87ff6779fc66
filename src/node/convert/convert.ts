import type { NamedPart } from './assemble.js'
import { decode } from './decode.js'
import { kindOf, nameOf, stemOf, type Input, type InputKind } from './input.js'
import { localFiles } from './local-files.js'
import type { Part, Reading } from './part.js'
import type { Settings } from './settings.js'
import { typeset, type Made } from './typeset.js'
import { inFile } from './wording.js'

type Reader = (reading: Reading) => Part | Promise<Part>

/** Each brings its parsers, so only those are loaded that an input needs. */
export const READERS: Readonly<Record<InputKind, () => Promise<Reader>>> = {
  markdown: async () => (await import('./markup.js')).markdownPart,
  html: async () => (await import('./markup.js')).htmlPart,
  text: async () => (await import('./plain-text.js')).textPart,
  csv: async () => (await import('./sheets.js')).csvPart,
  xlsx: async () => (await import('./sheets.js')).xlsxPart,
  json: async () => (await import('./json.js')).jsonPart,
  jsonl: async () => (await import('./json.js')).jsonLinesPart,
  svg: async () => (await import('./pictures.js')).svgPart,
  image: async () => (await import('./pictures.js')).imagePart,
  module: async () => (await import('./module.js')).modulePart,
}

/** One PDF of all the inputs. */
export const convert = async (inputs: readonly Input[], settings: Settings): Promise<Made> => {
  const [parts, told, isAlone] = [new Array<NamedPart>(), new Set<string>(), inputs.length === 1]
  for (const input of inputs) {
    const name = nameOf(input)
    const warn = (message: string): void => void told.add(`${name}: ${message}`)
    const reading: Reading = {
      input,
      settings,
      isAlone,
      text: (declared) => decode(input.bytes, settings.encoding ?? declared, warn),
      readLocal: localFiles(input.path, settings.allowRead),
      leaveOut: warn,
    }
    await inFile(name, async () => {
      const kind = settings.from ?? kindOf(input)
      const part = await (await READERS[kind]())(reading)
      if (input.bytes.length === 0) warn('The file is empty, and gives a blank page.')
      const needsBookmark = !isAlone && !['markdown', 'html', 'module'].includes(kind)
      parts.push({ ...part, name, stem: stemOf(input), needsBookmark })
    })
  }
  return typeset({ parts, settings }, told)
}
