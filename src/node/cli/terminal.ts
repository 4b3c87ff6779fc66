import { writeFileSync } from 'node:fs'
import { Socket } from 'node:net'
import type { Writable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { failWith } from '../../core/errors.js'
import { readInput, type Input } from '../convert/input.js'
import { fileProblem } from '../on-file.js'

/**
 * Where stdout or stderr is a file, Node writes each chunk with one call and ignores how much the system took. This
 * makes it write the rest, which either succeeds or brings out the reason. Pipes and terminals are sockets, and do so.
 */
export const finishShortWrites = (stream: Writable & { readonly fd: number }): void => {
  const { fd } = stream
  if (stream instanceof Socket) return
  stream._write = (chunk: Uint8Array, _, done) => {
    try {
      writeFileSync(fd, chunk)
    } catch (thrown) {
      // node:fs throws only Errors.
      done(thrown as Error)
      return
    }
    done()
  }
}

/** A message on stderr. Messages quote the input, which must not be able to steer the terminal. */
export const say = (line: string): void =>
  void process.stderr.write(`foldpdf: ${line.replaceAll('\n', '\n  ').replace(/(?!\n)\p{Cc}/gu, '\uFFFD')}\n`)

/** A file, or for "-" the standard input. */
export const readOperand = async (operand: string): Promise<Input> =>
  operand === '-' ? { path: undefined, bytes: await buffer(process.stdin) } : readInput(operand)

export const writeOut = (data: Uint8Array | string): Promise<void> =>
  new Promise<void>((resolve, reject) =>
    process.stdout.once('error', reject).write(data, (error) => (error ? reject(error) : resolve())),
  ).catch((thrown: unknown) => failWith(fileProblem('stdout', 'written', thrown)))

/** Resolves at the first Ctrl-C or request to end. A second one ends the process at once. */
export const interrupted = (): Promise<NodeJS.Signals> =>
  new Promise((resolve) => {
    const stop = (signal: NodeJS.Signals): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop)
      resolve(signal)
    }
    process.on('SIGINT', stop).on('SIGTERM', stop)
  })
