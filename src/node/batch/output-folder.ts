import { appendFileSync, closeSync, constants, lstatSync, mkdirSync, openSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fail, show } from '../../core/errors.js'
import { onFile } from '../on-file.js'
import { replaceFile } from '../write-whole.js'

/** Has a line for each file that was written: the digest of what it was made from, its size and its name. */
const JOURNAL = '.foldpdf-done'

export interface OutputFolder {
  /** Whether the file is there, whole, and was made from the same. */
  readonly has: (name: string, digest: string) => boolean
  readonly write: (name: string, digest: string, pdf: Uint8Array) => void
  readonly close: () => void
}

/** One level at a time, so that no link in the folder can lead out of it. */
const makeFolders = (root: string, name: string): void => {
  let path = root
  for (const part of name.split('/').slice(0, -1)) {
    const status = lstatSync((path = join(path, part)), { throwIfNoEntry: false })
    if (!status) mkdirSync(path)
    else if (!status.isDirectory())
      fail('io', `${show(part)} in the output folder is a link or a file.`, 'Move it away.')
  }
}

export const openOutputFolder = (root: string): OutputFolder => {
  const journal = onFile(root, 'written', () => {
    mkdirSync(root, { recursive: true })
    return openSync(
      join(root, JOURNAL),
      constants.O_RDWR | constants.O_CREAT | constants.O_APPEND | constants.O_NOFOLLOW,
    )
  })
  const lines = readFileSync(journal, 'utf8').matchAll(/^(\S+ \d+) (.+)$/gm)
  // Of two lines for one file the later counts.
  const done = new Map(Array.from(lines, ([, facts, name]) => [name, facts]))
  return {
    has: (name, digest) =>
      done.has(name) &&
      done.get(name) === `${digest} ${lstatSync(join(root, name), { throwIfNoEntry: false })?.size ?? -1}`,
    write: (name, digest, pdf) => {
      const path = join(root, name)
      onFile(path, 'written', () => {
        makeFolders(root, name)
        replaceFile(path, pdf)
        // The line end comes first, so that a line that a crash has cut short spoils no other.
        appendFileSync(journal, `\n${digest} ${pdf.length} ${name}`)
      })
    },
    close: () => closeSync(journal),
  }
}
