import { allIn } from '../support/all-in.js'

await allIn(new URL('.', import.meta.url))
