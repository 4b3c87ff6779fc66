import { readFileSync } from 'node:fs'
import { parseFont } from '../../assets/fonts/load-font.js'
import { cached } from '../../core/cache.js'
import type { Op } from '../../core/doc.js'
import { attempt, within } from '../../core/errors.js'
import type { Font, Shaper } from '../../core/font.js'
import { seq } from '../../ops/compose.js'
import { addFont } from '../../ops/fonts.js'
import { onFile } from '../on-file.js'
import type { FamilyFiles, FontFile, FoundFamily } from './catalog.js'

const REMEMBERED_FILES = 200

/** The parser knows an array that it has seen, so the faces of one file share its work. */
const parserOf = cached(REMEMBERED_FILES, (path: string) => {
  const bytes = onFile(path, 'read', () => readFileSync(path))
  return cached(Infinity, (options: string): Font =>
    // Installed fonts often have stale sums. The rest is what fontOf has written.
    parseFont(bytes, { checksums: false, ...(JSON.parse(options) as object) }),
  )
})

export const fontOf = ({ path, face, weight }: FontFile): Font => {
  const parse = parserOf(path)
  return within(
    () => path,
    () => parse(JSON.stringify({ face, variations: weight && { wght: weight } })),
  )
}

const loads = (file: FontFile): boolean => attempt('', () => fontOf(file))._tag === 'Right'

/** Without the faces that are damaged, or whose licence forbids embedding them. */
export const usable = (family: FoundFamily): FoundFamily | undefined => {
  const files = family.files.filter(loads)
  return files[0] === family.files[0] ? { ...family, files } : undefined
}

/** With its other weights among its files, as far as they can be used. */
export const inAllWeights = ({ name, files, otherWeights = [] }: FamilyFiles): FamilyFiles => ({
  name,
  files: [...files, ...otherWeights.filter(loads)],
})

/** Loads the files, and adds them as a family. */
export const loadFamily = ({ name, files }: FamilyFiles, shaper?: Shaper): Op =>
  seq(
    files.map((file) => {
      const font = fontOf(file)
      return addFont(name, (shaper && font.face.withShaper?.(shaper)) ?? font, {
        bold: file.bold,
        weight: file.standsFor,
        italic: file.italic,
      })
    }),
  )
