import { readFileSync } from 'node:fs'

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8')

const BLOCK = /^```js\n(.*?)^```(?:\n\n!\[[^\]]*\]\(images\/([^)]+)\))?/gms

/** The JavaScript blocks of a Markdown file, by its path from the project's root, each with any picture right below it. */
export const blocksOf = (path) => Array.from(read(path).matchAll(BLOCK), ([, code, picture]) => ({ code, picture }))

export const codeBlocks = (path) => blocksOf(path).map(({ code }) => code)

/** The subpaths of the package, by their names. */
export const ENTRIES = Object.keys(JSON.parse(read('package.json')).exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => path.replace('.', 'foldpdf'))

/** Gives a function from code to the value that it ends in. The code sees all exports and `more`, so its imports are left out. */
export async function codeRunner(more) {
  const scope = Object.assign({}, ...(await Promise.all(ENTRIES.map((name) => import(name)))), more)
  const run = new Function(...Object.keys(scope), 'code', 'return eval(code)')
  return (code) => {
    const bare = code.replace(/^import [^']* from 'foldpdf.*\n/gm, '')
    return run(...Object.values(scope), /\bawait\b/.test(bare) ? `(async () => {${bare}\n})()` : bare)
  }
}
