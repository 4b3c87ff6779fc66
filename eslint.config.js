import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import { createNodeResolver, importX } from 'eslint-plugin-import-x'
import globals from 'globals'
import { builtinModules } from 'node:module'
import typescript from 'typescript-eslint'
import { noTypeCycle } from './scripts/no-type-cycle.js'

/** What each folder of src/ may import, beside itself. */
const LAYERS = {
  core: [],
  assets: ['core'],
  layout: ['core', 'assets'],
  ops: ['core', 'assets', 'layout'],
  emit: ['core', 'assets'],
  addons: ['core', 'kit.ts'],
}

const zones = Object.entries(LAYERS).map(([folder, allowed]) => ({
  target: `src/${folder}`,
  from: 'src',
  except: [folder, ...allowed].map((name) => `./${name}`),
}))

/** The compiler knows Node's globals everywhere. Beside the language's own, these are the ones that the library may use. */
const PLATFORM = [
  'TextDecoder',
  'TextEncoder',
  'URL',
  'ReadableStream',
  'atob',
  'btoa',
  'crypto',
  'setTimeout',
  'setImmediate',
]

const message = 'The library is pure: no I/O, clock or chance outside src/node.'

/** Jest runs the library in a realm of its own, where these are not the classes that Node's modules use. */
const BUILT_IN = `/^(${[...Object.keys(globals.builtin), ...Object.keys(globals.nodeBuiltin)].join('|')})$/`

const ACROSS_REALMS = [
  `BinaryExpression[operator="instanceof"][right.name=${BUILT_IN}]`,
  `BinaryExpression[operator=/^[!=]==?$/] > MemberExpression[property.name="prototype"][object.name=${BUILT_IN}]`,
  `BinaryExpression[operator=/^[!=]==?$/][left.property.name="constructor"][right.name=${BUILT_IN}]`,
].map((selector) => ({ selector, message: 'This fails for a value from another realm. Use core/realms.ts.' }))

export default defineConfig(
  { ignores: ['dist', 'out', '.release'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'no-restricted-syntax': ['error', ...ACROSS_REALMS],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/emit/**'],
    plugins: { local: { rules: { 'no-type-cycle': noTypeCycle } } },
    rules: { 'local/no-type-cycle': 'error', 'import-x/no-cycle': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/node/**'],
    languageOptions: { globals: Object.fromEntries(PLATFORM.map((name) => [name, 'readonly'])) },
    rules: {
      'no-undef': ['error', { typeof: true }],
      'no-restricted-imports': [
        'error',
        { paths: builtinModules.map((name) => ({ name, message })), patterns: [{ group: ['node:*'], message }] },
      ],
      'no-restricted-globals': [
        'error',
        ...['Buffer', 'process', 'performance', 'crypto', 'fetch', 'globalThis'].map((name) => ({ name, message })),
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message },
        { object: 'Date', property: 'now', message },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message },
        { selector: 'CallExpression[callee.name="Date"]', message },
        { selector: 'ImportExpression', message },
        ...ACROSS_REALMS,
      ],
    },
  },
)
