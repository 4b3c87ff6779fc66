// npm test tries each law on its first 30 cases, and this on the next 30.
import { allIn } from '../support/all-in.js'

process.env.FIRST_RUN = process.env.RUNS ??= '30'
await allIn(new URL('../properties/', import.meta.url), 'ownership.test.js')
