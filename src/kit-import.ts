export { expandLzw } from './assets/images/lzw.js'
export { precise, serialize } from './emit/syntax.js'
export { side } from './ops/pages.js'
export { deepFreeze } from './render.js'
