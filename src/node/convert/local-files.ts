import { readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { fail, show } from '../../core/errors.js'
import { dependOn } from '../dependencies.js'
import { onFile } from '../on-file.js'

export const isWithin = (folder: string, path: string): boolean => {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** What a reference in markup may mean as a path: itself, or else itself as a URL. */
const spellingsOf = (reference: string): string[] => {
  try {
    if (/^file:/i.test(reference)) return [fileURLToPath(reference)]
    return [reference, decodeURIComponent(reference.replace(/[?#].*/s, ''))]
  } catch {
    return [reference]
  }
}

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** Gives the bytes of a file that an input names, or fails with the reason why not. */
export type ReadLocal = (reference: string) => Uint8Array

/**
 * Finds files only in the folder of the input at `from`, in the `allowed` folders, and below them. A link counts as the
 * file that it leads to.
 */
export const localPaths = (from: string | undefined, allowed: readonly string[]): ((reference: string) => string) => {
  const base = resolve(dirname(from ?? '.'))
  const folders = [...(from === undefined ? [] : [base]), ...allowed]
  const isAllowed = (path: string): boolean =>
    folders.some((folder) => isWithin(folder, path) || isWithin(realpathSync(folder), path))
  return (reference) => {
    const refuse = (): never =>
      fail(
        'io',
        `${show(reference)} is ${from === undefined ? 'not read, since stdin has no folder' : "outside the input's folder"}.`,
        'Allow its folder with --allow-read.',
      )
    // Two slashes start a URL, and on Windows the name of another machine.
    if (/^(?!file:)([a-z][a-z\d+.-]+:|[/\\]{2})/i.test(reference))
      fail('io', `${show(reference)} is a URL, and foldpdf fetches nothing.`, "Save the file in the input's folder.")
    const paths = spellingsOf(reference).map((one) => resolve(base, one))
    const inside = paths.filter(isAllowed)
    const path = inside.find((one) => (dependOn('file', one), isFile(one)))
    if (path === undefined)
      return inside.length < paths.length
        ? refuse()
        : fail('io', `There is no file ${show(reference)}.`, 'Check its path.')
    const real = realpathSync(path)
    return isAllowed(real) ? real : refuse()
  }
}

export const localFiles = (from: string | undefined, allowed: readonly string[]): ReadLocal => {
  const find = localPaths(from, allowed)
  return (reference) => onFile(reference, 'read', () => readFileSync(find(reference)))
}

/** Whatever in a text could be the path of a file: in quotes or brackets it may have spaces. */
export const referencesIn = (text: string): string[] => {
  const pieces = [/["'`()<>\n]/, /["'`()<>\s=;,]/].flatMap((edge) => text.split(edge))
  return [
    ...new Set(pieces.filter((piece) => piece.length < 1000 && /[^./\\]\.[a-z][a-z\d]{0,5}([?#]\S*)?$/i.test(piece))),
  ]
}

/** The paths that these references may mean, from a file. */
export const pathsOf = (references: readonly string[], from: string): string[] =>
  references.flatMap(spellingsOf).map((one) => resolve(dirname(from), one))

export const existing = (paths: readonly string[]): string[] => paths.filter(isFile)
