export { finish } from './layout/book/finish.js'
