import { allIn } from '../support/all-in.js'

// test/system/properties.test.js tries each law on the next 40 cases.
process.env.RUNS ??= '20'
await allIn(new URL('.', import.meta.url))
