import { Console } from 'node:console'
import { pathToFileURL } from 'node:url'
import { isDoc } from '../../core/doc.js'
import { describeThrown, explained, fail, failWith, show } from '../../core/errors.js'
import { isError } from '../../core/realms.js'
import { failure, seq, type Op } from '../../index.js'
import { isArray } from '../../ops/read/reader.js'
import { installImportHook, type ImportHook } from './import-hook.js'
import type { Part, Reading } from './part.js'

let hook: ImportHook | undefined

const prepare = (): ImportHook => {
  // The standard output may be carrying the PDF.
  globalThis.console = new Console(process.stderr)
  return installImportHook()
}

/** Tells of the files that modules have imported since the last call, as dependencies. */
export const reportImports = (): void => hook?.report()

/** Node's own words for these name no remedy. */
const HINTS = [
  [/^Unknown file extension "\.m?ts"/, 'Use Node 22.18 or later, or compile it to JavaScript.'],
  [/^Cannot find module 'foldpdf/, 'Use import in a file that ends in .mjs, or install foldpdf beside the module.'],
] as const

/** Runs the user's code, and says where in it an exception came from. */
const inModule = async <A>(work: () => Promise<A> | A): Promise<A> => {
  try {
    return await work()
  } catch (thrown) {
    const frames = isError(thrown) ? (thrown.stack ?? '').match(/(?<=file:\/\/)[^\s()]+:\d+(?=:\d+)/g) : null
    const place = frames
      ?.find((frame) => !/\/(node_modules|dist)\//.test(frame))
      ?.split('/')
      .at(-1)
    throw explained(thrown, (cause) => {
      const said = describeThrown(cause).replace(/\.$|\nRequire stack:.*/s, '')
      return {
        kind: 'callback',
        what: `The module threw: ${said}${place ? ` (${place})` : ''}.`,
        hint: HINTS.find(([pattern]) => pattern.test(said))?.[1] ?? '',
      }
    })
  }
}

/** The module's default export, or else its only one. */
export const exportOf = async (path: string | undefined): Promise<unknown> => {
  if (path === undefined) return fail('argument', 'A module cannot come from stdin.', 'Give its path.')
  const { href } = pathToFileURL(path)
  hook ??= prepare()
  hook.follow(href)
  const exported = await inModule((): Promise<Readonly<Record<string, unknown>>> => import(href))
  const [only, ...others] = Object.values(exported)
  return (
    exported.default ??
    exported.doc ??
    (others.length === 0 ? only : undefined) ??
    fail('argument', 'The module has no default export.', 'End it with: export default doc')
  )
}

const contentOf = (value: unknown): Part['content'] => {
  if (isDoc(value)) {
    const failed = failure(value)
    return failed._tag === 'Some' ? failWith(failed.value) : value
  }
  if (typeof value !== 'function' && !isArray(value))
    fail(
      'argument',
      `The module gives ${show(value)} where a Doc or an Op is needed.`,
      'Give the Doc itself, and leave render to the command.',
    )
  // seq checks what it is given.
  const op = seq(value as Op)
  return [{ draw: () => op }]
}

/** What a function of a module makes of these arguments. */
export const contentBy = async (make: unknown, ...given: readonly unknown[]): Promise<Part['content']> =>
  contentOf(typeof make === 'function' ? await inModule((): unknown => Reflect.apply(make, undefined, given)) : make)

/** A Doc, an Op, or a function without parameters that gives either. */
export const modulePart = async ({ input, text }: Reading): Promise<Part> => {
  const value = await exportOf(input.path)
  return {
    text: text(),
    content: typeof value === 'function' && value.length > 0 ? contentOf(value) : await contentBy(value),
  }
}
