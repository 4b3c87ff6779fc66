import { allIn, BESIDE_PROPERTIES, PROPERTIES } from '../support/all-in.js'

// test/system/properties.test.js tries each law on the next 40 cases.
process.env.RUNS ??= '20'
await allIn([...PROPERTIES, ...BESIDE_PROPERTIES])
