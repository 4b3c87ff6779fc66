// A rule for ESLint. import-x/no-cycle passes over imports of types, but a cycle of types is a cycle too.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'

const fileOf = (from, specifier) => resolve(dirname(from), specifier).replace(/\.js$/, '.ts')

const known = new Map()

function importsOf(file) {
  if (!known.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : ''
    known.set(
      file,
      Array.from(text.matchAll(/ from '(\.[^']*)'$/gm), ([, specifier]) => fileOf(file, specifier)),
    )
  }
  return known.get(file)
}

/** The files on the shortest way from one file to another, if there is a way. */
function wayBetween(from, to) {
  const ways = new Map([[from, [from]]])
  for (const [file, way] of ways)
    for (const next of importsOf(file)) if (!ways.has(next)) ways.set(next, [...way, next])
  return ways.get(to)
}

export const noTypeCycle = {
  create: (context) => ({
    'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'(node) {
      const way =
        node.source.value.startsWith('.') && wayBetween(fileOf(context.filename, node.source.value), context.filename)
      if (way)
        context.report({ node, message: `A cycle: ${way.map((file) => relative(context.cwd, file)).join(', ')}.` })
    },
  }),
}
