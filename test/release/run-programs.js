// Runs the programs with any build of foldpdf, and writes down what they give.
import { readdirSync, readFileSync } from 'node:fs'
import { transform } from 'esbuild'
import * as inputs from './inputs.js'

const FOLDER = new URL('programs/', import.meta.url)

/** As CommonJS, where the caller decides what an import gives. */
const MODULES = await Promise.all(
  readdirSync(FOLDER).map(async (file) => {
    const { code } = await transform(readFileSync(new URL(file, FOLDER), 'utf8'), { format: 'cjs', sourcefile: file })
    return { file: file.replace('.js', ''), load: new Function('module', 'require', code) }
  }),
)

/** Each program as [name, function]. `entries` has the modules of foldpdf by the names that users import. */
export const programsWith = (entries) =>
  MODULES.flatMap(({ file, load }) => {
    const module = {}
    load(module, (name) => (name === '../inputs.js' ? inputs : entries[name]))
    return Object.entries(module.exports).map(([name, program]) => [`${file}.${name}`, program])
  })

/** The last digits of a length depend on the order of a sum. */
const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(10)) : value)

/** A program gives a Doc, data, or an array of those. Messages may be reworded, so of a warning only the kind counts. */
export const textOf = (result, { snapshot, warnings }) =>
  [result]
    .flat()
    .map((part) => {
      if (part?._tag !== 'Doc') return `${typeof part === 'string' ? part : JSON.stringify(part, rounded)}\n`
      const warned = warnings(part).map(({ kind, page }) => `warning ${kind} ${page}\n`)
      return snapshot(part) + warned.join('')
    })
    .join('')

/** Where the result that the release gives is kept. */
export const resultFile = (name) => new URL(`results/${name}.txt`, import.meta.url)
