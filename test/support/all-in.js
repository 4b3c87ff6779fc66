import { readdirSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import test from 'ava'

/** ava starts on the tick after the first declaration, and refuses later ones. This gives the function that starts it. */
function heldBack(declare) {
  const { nextTick } = process
  let start
  process.nextTick = (callback) => (start = callback)
  declare()
  process.nextTick = nextTick
  return start
}

/**
 * Runs the tests of a whole folder in one thread. ava gives each file a thread of its own, where loading the readers
 * and the fonts and warming up the compiler cost more than the tests of most files.
 */
export async function allIn(folder, ...leftOut) {
  // Each test starts on a turn of its own, so that results are reported as they come.
  const start = heldBack(() => test.beforeEach(() => setImmediate()))
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.test.js') && !leftOut.includes(file)))
    await import(new URL(name, folder))
  start()
}
