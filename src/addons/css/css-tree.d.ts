// The parser alone loads a fifth of the package, but has no types of its own.
declare module 'css-tree/parser' {
  import { parse } from 'css-tree'
  export default parse
}
