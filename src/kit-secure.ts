export { serialize, precise } from './emit/syntax.js'
export { date } from './ops/read/date.js'
export { requirePages } from './layout/flow/regions.js'
