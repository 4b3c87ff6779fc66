import { allIn, BESIDE_PROPERTIES, FEATURES } from '../support/all-in.js'

await allIn(FEATURES.filter((file) => !BESIDE_PROPERTIES.includes(file)))
