// What package.json says of the package's entries. The build, the docs and the tests all go by this.
import { readFileSync } from 'node:fs'

export const ROOT = new URL('..', import.meta.url)

export const MANIFEST = JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8'))

/** Where the build for bundlers goes. */
export const TREE = 'dist/module'

/** Where the build goes for a `require` that cannot load ES modules, such as Jest's. */
export const COMMONJS = 'dist/commonjs'

/** The conditions of an entry that Node loads from `./dist/${stem}.js`. */
export const conditionsOf = (stem) => ({
  types: { require: `./dist/${stem}.d.cts`, default: `./dist/${stem}.d.ts` },
  module: `./${TREE}/${stem}.js`,
  require: { 'module-sync': `./dist/${stem}.cjs`, default: `./${COMMONJS}/${stem}.cjs` },
  node: `./dist/${stem}.js`,
  default: `./${TREE}/${stem}.js`,
})

/** Each entry by the name that users import, and its source as `src/${stem}.ts`. */
export const SUBPATHS = Object.entries(MANIFEST.exports)
  .filter(([path]) => !path.endsWith('.json'))
  .map(([path, target]) => ({
    path,
    name: path.replace('.', MANIFEST.name),
    stem: /dist\/(.+?)\.d\.c?ts/.exec(JSON.stringify(target))[1],
  }))

export const ENTRIES = SUBPATHS.map(({ name }) => name)

/** The file that a name such as `#codecs` stands for in a bundle, if it is the same for all platforms. */
export const fileImportedAs = (name) => {
  const given = MANIFEST.imports[name]
  return typeof given === 'string' ? given : given?.node ? undefined : given?.module
}
