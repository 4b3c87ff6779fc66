import { createRequire } from 'node:module'
import type * as Deferred from '../assets/deferred.js'

// Loading these takes as long as all the rest of a small document.

const require = createRequire(import.meta.url)

// What is loaded is what assets/deferred.ts imports.
export const fontkit: typeof Deferred.fontkit = () => require('fontkit') as ReturnType<typeof Deferred.fontkit>

export const fastPng: typeof Deferred.fastPng = () => require('fast-png') as ReturnType<typeof Deferred.fastPng>

export const makeBidi: typeof Deferred.makeBidi = () => (require('bidi-js') as typeof Deferred.makeBidi)()
