import { readFileSync } from 'node:fs'
import test from 'ava'
import { ESLint } from 'eslint'

const BREACHES = [
  ['src/core/log.ts', "export { fold } from '../emit/fold.js'", 'import-x/no-restricted-paths'],
  ['src/emit/file.ts', "export { finish } from '../layout/book/finish.js'", 'import-x/no-restricted-paths'],
  ['src/core/log.ts', "export { initialState } from './state.js'", 'local/no-type-cycle'],
  ['src/core/log.ts', "export type { State } from './state.js'", 'local/no-type-cycle'],
  ['src/emit/syntax.ts', "export { Fold } from './fold.js'", 'import-x/no-cycle'],
  ['src/render.ts', "export * from 'node:fs'", 'no-restricted-imports'],
  ['src/render.ts', 'export const log: unknown = console', 'no-undef'],
  ['src/render.ts', 'export const now = Date.now()', 'no-restricted-properties'],
  ['src/render.ts', 'export const today = new Date()', 'no-restricted-syntax'],
  ['src/render.ts', 'export const bytes: unknown = Buffer', 'no-restricted-globals'],
  ['src/render.ts', 'export const is = (one: object): boolean => one instanceof Map', 'no-restricted-syntax'],
  ['src/node/version.ts', 'export const is = (one: object): boolean => one instanceof Error', 'no-restricted-syntax'],
  ['src/render.ts', 'export const is = Object.getPrototypeOf({}) === Object.prototype', 'no-restricted-syntax'],
]

test('the linter catches each breach of the import and purity rules', async (t) => {
  const linter = new ESLint()
  for (const [filePath, line, rule] of BREACHES) {
    const [{ messages }] = await linter.lintText(`${readFileSync(filePath, 'utf8')}${line}\n`, { filePath })
    t.true(
      messages.some(({ ruleId }) => ruleId === rule),
      line,
    )
  }
})
