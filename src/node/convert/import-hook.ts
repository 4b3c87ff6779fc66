// Node's hook for finding modules. "foldpdf" is always the running copy, since a Doc of another would not be known as
// one. A package that is not installed beside the module is looked for in the current folder.
import nodeModule, { type ResolveFnOutput, type ResolveHookContext } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads'
import { dependOn } from '../dependencies.js'

const [OWN, PACKAGE] = [/^foldpdf(\/|$)/, /^[\w@]/]

/** What was asked for, by which module, and the URL that was found. */
type Import = readonly [name: string, parent: string | undefined, url?: string]

type Resolve = (name: string, context: ResolveHookContext) => ResolveFnOutput

/** It came with Node 22.15, and deprecates `register`. */
const { registerHooks } = nodeModule as {
  readonly registerHooks?: (hooks: {
    resolve: (...given: [...Parameters<Resolve>, Resolve]) => ResolveFnOutput
  }) => void
}

const inThread =
  (current: string, tell: (found: Import) => void) =>
  (name: string, context: ResolveHookContext, next: Resolve): ResolveFnOutput => {
    const { parentURL, conditions } = context
    // This hook also sees `require`, which the other does not.
    if (![...conditions].includes('import')) return next(name, context)
    if (OWN.test(name)) return next(name, { ...context, parentURL: import.meta.url })
    let found: ResolveFnOutput | undefined
    try {
      return (found = next(name, context))
    } catch (thrown) {
      if (!PACKAGE.test(name)) throw thrown
      try {
        return (found = next(name, { ...context, parentURL: current }))
      } catch {
        throw thrown
      }
    } finally {
      tell([name, parentURL, found?.url])
    }
  }

/** The same for older Nodes, which run hooks on a thread of their own. */
const onOwnThread = (current: string): string => `
let port
export const initialize = (given) => void (port = given)
export const resolve = async (name, context, next) => {
  const { parentURL } = context
  if (${String(OWN)}.test(name)) return next(name, { ...context, parentURL: ${JSON.stringify(import.meta.url)} })
  let found
  try {
    return (found = await next(name, context))
  } catch (thrown) {
    if (!${String(PACKAGE)}.test(name)) throw thrown
    return (found = await next(name, { ...context, parentURL: ${JSON.stringify(current)} }).catch(() => { throw thrown }))
  } finally {
    port.postMessage([name, parentURL, found?.url])
  }
}`

export interface ImportHook {
  /** Makes what the module at this URL imports, and so on, count as dependencies. */
  readonly follow: (url: string) => void
  /** Tells of the imports that have happened since the last call. */
  readonly report: () => void
}

export const installImportHook = (): ImportHook => {
  const current = pathToFileURL(join(process.cwd(), 'module.js')).href
  const [{ port1, port2 }, followed] = [new MessageChannel(), new Set<string | undefined>()]
  const tell = ([name, parent, found]: Import): void => {
    if (!followed.has(name) && !(parent && followed.has(parent))) return
    // A file that is missing now may be there the next time.
    const url = found ?? (/^(\.|file:)/.test(name) && URL.canParse(name, parent) ? new URL(name, parent).href : '')
    if (!url.startsWith('file:')) return
    followed.add(url)
    dependOn('file', fileURLToPath(url))
  }
  if (registerHooks) registerHooks({ resolve: inThread(current, tell) })
  else
    nodeModule.register(`data:text/javascript,${encodeURIComponent(onOwnThread(current))}`, {
      data: port2,
      transferList: [port2],
    })
  return {
    follow: (url) => void followed.add(url),
    report: () => {
      // The hook has posted it.
      for (let next; (next = receiveMessageOnPort(port1));) tell(next.message as Import)
    },
  }
}
