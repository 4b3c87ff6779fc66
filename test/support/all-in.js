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

const filesIn = (folder) =>
  readdirSync(new URL(`../${folder}`, import.meta.url))
    .filter((name) => name.endsWith('.test.js'))
    .map((name) => `${folder}/${name}`)

export const [FEATURES, PROPERTIES] = ['features', 'properties'].map(filesIn)

/** These features run beside the properties, so that both processes of npm test take about as long. */
export const BESIDE_PROPERTIES = FEATURES.filter((file) => /\/(docs|encryption|release|scripts|tagging)\./.test(file))

/**
 * Runs the tests of many files in one process. ava gives each file a worker of its own, where loading the readers
 * and the fonts and warming up the compiler cost more than the tests of most files.
 */
export async function allIn(files) {
  const start = heldBack(oneAtATime)
  for (const file of files) await import(`../${file}`)
  start()
}
