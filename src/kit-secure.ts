export { serialize, precise } from './emit/syntax.js'
export { date } from './ops/document.js'
export { requirePages } from './layout/flow/regions.js'
