import { immer } from '#deferred'
import { cachedWeakly, once } from './cache.js'
import { fail } from './errors.js'
import type { Extension } from './extension.js'
import { append, foldOnce, toArray, type Log } from './log.js'
import type { Settings, State } from './state.js'

// An instance of our own, so that a program's configuration of immer cannot reach us, nor ours the program.
const own = once(() => new (immer().Immer)())

type Draft = { -readonly [Key in keyof Settings]: Settings[Key] }

/** Only the settings go through immer: a draft of the growing logs would make every update cost their length. */
export const updateSettings = (state: State, recipe: (settings: Draft) => void): State => ({
  ...state,
  settings: own().produce<Settings, Draft>(state.settings, recipe),
})

export const extend = (state: State, extensions: readonly Extension[]): State => ({
  ...state,
  settings: { ...state.settings, extensions: append(state.settings.extensions, extensions) },
})

const inForce = cachedWeakly((extensions: Log<Extension>): readonly Extension[] => {
  const byKey = new Map<string, Extension>()
  for (const one of toArray(extensions)) if (!one.yields || !byKey.has(one.key)) byKey.set(one.key, one)
  return [...byKey.values()]
})

/** The last of each key that does not yield. */
export const extensionsOf = ({ settings }: State): readonly Extension[] => inForce(settings.extensions)

export const cipherOf = (extensions: readonly Extension[]): Extension['cipher'] =>
  extensions.find(({ cipher }) => cipher)?.cipher

const encrypted = new WeakMap<Log<Extension>, { readonly isSo: boolean }>()

export const isEncrypted = ({ settings }: State): boolean =>
  foldOnce(
    encrypted,
    settings.extensions,
    () => ({ isSo: false }),
    ({ isSo }, more) => ({ isSo: isSo || !!cipherOf(more) }),
  ).isSo

/** What was encrypted must not get into a plain file unnoticed. */
export const checkEncryptionKept = (host: State, part: State, how: 'appended' | 'stamped'): void => {
  if (isEncrypted(part) && !isEncrypted(host))
    fail('argument', `The ${how} document is encrypted, and this one is not.`, 'Encrypt this one first.')
}
