// The changes that the build makes to compiled modules.
import { dirname, relative } from 'node:path'
import { parse } from 'acorn'

const parseModule = (code) => parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body

/** Each of `changes` goes from the statements of the module to edits, as [start, end, text]. */
export function rewrite(code, ...changes) {
  const body = parseModule(code)
  return changes
    .flatMap((change) => change(body))
    .toSorted(([a], [b]) => b - a)
    .reduce((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), code)
}

/** Every node of these that runs when the module does, and not later in a function. */
function* eagerNodes(node) {
  if (Array.isArray(node)) for (const child of node) yield* eagerNodes(child)
  else if (typeof node?.type === 'string' && !node.type.includes('Function')) {
    yield node
    yield* eagerNodes(Object.values(node))
  }
}

/** The package that `import('name')` loads, with or without a `.catch()`. */
const importedBy = (node) => {
  if (node.type === 'ImportExpression') return node.source.value
  return node.callee?.property?.name === 'catch' ? importedBy(node.callee.object) : undefined
}

/**
 * A subpath awaits its optional package, so that it can say how to install it. Neither `require` nor a CommonJS bundle
 * can wait, so for them it becomes a plain import.
 */
export const importsForAwaits = (body) =>
  [...eagerNodes(body)].flatMap(({ type, argument, start, end }) => {
    const name = type === 'AwaitExpression' && importedBy(argument)
    if (!name) return []
    return [
      [0, 0, `import * as awaited${start} from '${name}';\n`],
      [start, end, `awaited${start}`],
    ]
  })

/** `redirect` gives what to import in place of a name, or nothing. It relies on the way that esbuild and tsc print imports. */
export const redirectImports = (code, redirect) =>
  code.replace(/(?<=(?:\bfrom |\bimport[ (]|\brequire\()["'])[^"'\n]+(?=["'])/g, (name) => redirect(name) || name)

/** For a module that becomes CommonJS: it calls the `require` that it is given, which bundlers follow, and makes none. */
export const withOwnRequire = (code) =>
  code
    .replace(/^import \{ createRequire\b.*\n|^var require\d+ = createRequire\d*\(import\.meta\.url\);\n/gm, '')
    .replace(/\brequire\d+\(/g, 'require(')

export const importPath = (from, to) => `./${relative(dirname(from), to).replaceAll('\\', '/')}`

/** What a bundler must assume could run code. */
const OPAQUE = /Call|New|Member|Spread|Template|Binary|Unary/

/**
 * Loading a module of foldpdf has no effect but to give its constants their values. A bundler cannot see that of
 * `fields({ ...STYLE })`, and keeps it with all that it names, unless it is told.
 */
export const markConstantsPure = (body) =>
  body
    .flatMap((statement) => (statement.declaration ?? statement).declarations ?? [])
    .flatMap(({ id, init }) => {
      const nodes = id.type === 'Identifier' ? [...eagerNodes(init)] : []
      if (!nodes.some(({ type }) => OPAQUE.test(type)) || nodes.some(({ type }) => type === 'AwaitExpression'))
        return []
      return [
        [init.start, init.start, '/* @__PURE__ */ (() => ('],
        [init.end, init.end, '))()'],
      ]
    })
