import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { encodingOf } from '../../core/decode-text.js'
import { attempt } from '../../core/errors.js'
import { kindByName } from './input.js'
import { existing, localPaths, pathsOf, referencesIn } from './local-files.js'
import { filesOf, type Settings } from './settings.js'

/**
 * The files that a document is made from, as far as its text shows: the inputs, what the flags name, the images and
 * style sheets that markup names, and whatever a module names, with what its modules name in turn.
 */
export const sourcesOf = (inputs: readonly string[], settings: Settings): string[] => {
  const given = new Set(inputs.map((path) => resolve(path)))
  const found = new Set(given)
  // A Set also goes through what is added on the way.
  for (const path of found) {
    const kind = (given.has(path) && settings.from) || kindByName(path)
    if (!kind || kind === 'image' || kind === 'xlsx' || existing([path]).length === 0) continue
    if (kind !== 'module' && !given.has(path)) continue
    const bytes = readFileSync(path)
    const named = pathsOf(referencesIn(new TextDecoder(encodingOf(bytes)).decode(bytes)), path)
    const isShown = (one: string): boolean =>
      (/\.css$/i.test(one) || ['image', 'svg'].includes(kindByName(one) ?? '')) &&
      attempt('', () => localPaths(path, settings.allowRead)(one))._tag === 'Right'
    for (const one of existing(kind === 'module' ? named : named.filter(isShown))) found.add(one)
  }
  return [...new Set([...found, ...filesOf(settings)])].sort()
}
