import { buffer } from 'node:stream/consumers'
import { readInput, type Input } from '../convert/input.js'

/** A message on stderr. Messages quote the input, which must not be able to steer the terminal. */
export const say = (line: string): void =>
  void process.stderr.write(`foldpdf: ${line.replaceAll('\n', '\n  ').replace(/(?!\n)\p{Cc}/gu, '\uFFFD')}\n`)

/** A file, or for "-" the standard input. */
export const readOperand = async (operand: string): Promise<Input> =>
  operand === '-' ? { path: undefined, bytes: await buffer(process.stdin) } : readInput(operand)

export const writeOut = (data: Uint8Array | string): Promise<void> =>
  new Promise((resolve, reject) =>
    process.stdout.once('error', reject).write(data, (error) => (error ? reject(error) : resolve())),
  )

/** Resolves at the first Ctrl-C or request to end. A second one ends the process at once. */
export const interrupted = (): Promise<void> =>
  new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop)
      resolve()
    }
    process.on('SIGINT', stop).on('SIGTERM', stop)
  })
