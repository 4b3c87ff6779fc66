import type { Draft } from 'immer'
import { immer } from '#deferred'
import { once } from './cache.js'
import type { Settings, State } from './state.js'

// An instance of our own, so that a program's configuration of immer cannot reach us, nor ours the program.
const own = once(() => new (immer().Immer)())

/** Only the settings go through immer: a draft of the growing logs would make every update cost their length. */
export const updateSettings = (state: State, recipe: (settings: Draft<Settings>) => void): State => ({
  ...state,
  settings: own().produce(state.settings, recipe),
})
