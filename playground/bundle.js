import { readFile, realpath } from 'node:fs/promises'
import { isAbsolute, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

export const PROJECT = fileURLToPath(new URL('..', import.meta.url))
export const EXAMPLES = join(PROJECT, 'examples')

const FILES = join(PROJECT, 'playground/worker/files.js')
const PACKAGES = await realpath(join(PROJECT, 'node_modules'))

/** What is typed counts as this file, so that it can import the examples and read what lies beside them. */
const TYPED = join(EXAMPLES, 'typed-code.js')

const isIn = (folder, path) => !/^\.\./.test(relative(folder, path)) && !isAbsolute(relative(folder, path))

/** The examples are written for Node. This gives them `readFileSync` and `import.meta` in a browser. */
const asInNode = (code) => ({
  name: 'as-in-node',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^typed-code$/ }, () => ({ path: TYPED }))
    onResolve({ filter: /^(node:|foldpdf\/node$)/ }, ({ path, importer }) => {
      if (!isIn(EXAMPLES, importer)) return undefined
      return path === 'node:fs' ? { path: FILES } : { errors: [{ text: `${path} cannot run in a browser.` }] }
    })
    onLoad({ filter: /./, namespace: 'file' }, async ({ path }) => {
      if (!isIn(PROJECT, path) && !isIn(PACKAGES, path))
        return { errors: [{ text: `${path} is outside the project.` }] }
      if (!isIn(EXAMPLES, path) || !path.endsWith('.js')) return undefined
      const source = path === TYPED ? code : await readFile(path, 'utf8')
      const meta = `metaOf(${JSON.stringify(relative(PROJECT, path).replaceAll('\\', '/'))})`
      const withMeta = source.replace(/\bimport\.meta\.(?=url|resolve)/g, `${meta}.`)
      return { contents: withMeta === source ? source : `import { metaOf } from ${JSON.stringify(FILES)}; ${withMeta}` }
    })
  },
})

const COMMON = { absWorkingDir: PROJECT, bundle: true, format: 'esm', write: false, logLevel: 'silent' }

export const bundleWith = (code, options) => build({ ...COMMON, plugins: [asInNode(code)], ...options })

const showError = ({ text, location }) => {
  if (!location) return text
  return `${join(PROJECT, location.file) === TYPED ? 'Line' : `${location.file}, line`} ${location.line}: ${text}`
}

/** `{ script }` for a worker that runs this code, or `{ errors }`. */
export const bundleCode = (code) =>
  bundleWith(code, { entryPoints: ['playground/worker/run.js'] }).then(
    ({ outputFiles: [{ text }] }) => ({ script: text }),
    ({ errors, message }) => ({ errors: errors?.map(showError) ?? [message] }),
  )

export const bundlePage = async () =>
  (await build({ ...COMMON, entryPoints: ['playground/page/main.js'] })).outputFiles[0].text
