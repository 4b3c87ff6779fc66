import { allIn } from '../support/all-in.js'

// test/system/properties.test.js tries each law on the next 30 cases.
process.env.RUNS ??= '30'
await allIn(new URL('.', import.meta.url))
