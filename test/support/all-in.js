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

/** Else a test that waits for a server or a process would time out behind the others. `--serial` would also run the folders one after the other. */
function oneAtATime() {
  let last
  test.beforeEach(async ({ context }) => {
    const before = last
    last = new Promise((resolve) => (context.next = resolve))
    await before
    await setImmediate()
  })
  test.afterEach.always(({ context }) => context.next())
}

/**
 * Runs the tests of a whole folder in one process. ava gives each file a worker of its own, where loading the readers
 * and the fonts and warming up the compiler cost more than the tests of most files.
 */
export async function allIn(folder, ...leftOut) {
  const start = heldBack(oneAtATime)
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.test.js') && !leftOut.includes(file)))
    await import(new URL(name, folder))
  start()
}
