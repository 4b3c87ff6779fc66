// npm test tries each law on its first 20 cases, and this on the next 40.
import { allIn, PROPERTIES } from '../support/all-in.js'

Object.assign(process.env, { FIRST_RUN: '20', RUNS: '40' })
await allIn(PROPERTIES.filter((file) => !file.includes('ownership')))
