import { lstatSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { attempt, fail, show } from '../../core/errors.js'
import { onFile } from '../on-file.js'
import { replaceFile } from '../write-whole.js'

export interface OutputFolder {
  /** Undefined if no ordinary file has that name. */
  readonly sizeOf: (name: string) => number | undefined
  readonly holds: (name: string, pdf: Uint8Array) => boolean
  readonly write: (name: string, pdf: Uint8Array) => void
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

export const outputFolder = (root: string): OutputFolder => ({
  sizeOf: (name) => {
    const status = attempt('', () => lstatSync(join(root, name), { throwIfNoEntry: false }))
    return status._tag === 'Right' && status.right?.isFile() ? status.right.size : undefined
  },
  holds: (name, pdf) => {
    const old = attempt('', () => readFileSync(join(root, name)))
    return old._tag === 'Right' && old.right.equals(pdf)
  },
  write: (name, pdf) => {
    const path = join(root, name)
    onFile(path, 'written', () => {
      makeFolders(root, name)
      replaceFile(path, pdf)
    })
  },
})
