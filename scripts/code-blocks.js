import { readdirSync, readFileSync } from 'node:fs'
import { ENTRIES, ROOT } from './manifest.js'

const read = (path) => readFileSync(new URL(path, ROOT), 'utf8')

const BLOCK = /^```js\n(.*?)^```(?:\n\n!\[[^\]]*\]\(images\/([^)]+)\))?/gms

/** The JavaScript blocks of a Markdown file, by its path from the project's root, each with any picture right below it. */
export const blocksOf = (path) => Array.from(read(path).matchAll(BLOCK), ([, code, picture]) => ({ code, picture }))

export const codeBlocks = (path) => blocksOf(path).map(({ code }) => code)

/** Blocks that cannot run in the tests, and are only compiled. */
export const typeScriptBlocks = (path) => Array.from(read(path).matchAll(/^```ts\n(.*?)^```/gms), ([, code]) => code)

export const examplesOf = (path) => Array.from(read(path).matchAll(/@example\r?\n +\* (.+)/g), ([, code]) => code)

const filesIn = (folder, ending) =>
  readdirSync(new URL(folder, ROOT), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)

/** The pages of the manual, but for the reference, whose code is that of the doc comments. */
export const PAGES = filesIn('docs', '.md').filter((path) => !path.startsWith('docs/api/'))

export const SOURCES = filesIn('src', '.ts')

/** An import of another package, as a statement that a function can have. */
const awaitImports = (code) =>
  code.replace(/^import (\w+|\{[^}]*\}|\* as \w+) from ('.*')$/gm, (_, names, from) => {
    const pattern = /^\w/.test(names) ? `{ default: ${names} }` : names.replace('* as ', '').replaceAll(' as ', ': ')
    return `const ${pattern} = await import(${from})`
  })

/** Gives a function from code to the value that it ends in. The code sees all exports and `more`, so its imports of foldpdf are left out. */
export async function codeRunner(more) {
  const scope = Object.assign({}, ...(await Promise.all(ENTRIES.map((name) => import(name)))), more)
  const run = new Function(...Object.keys(scope), 'code', 'return eval(code)')
  return (code) => {
    const bare = awaitImports(code.replace(/^import [^']* from 'foldpdf.*\n/gm, ''))
    return run(...Object.values(scope), /\bawait\b/.test(bare) ? `(async () => {${bare}\n})()` : bare)
  }
}
