import { readFileSync } from 'node:fs'

/** The code of the JavaScript blocks of a Markdown file, by its path from the project's root. */
export const codeBlocks = (path) =>
  Array.from(readFileSync(new URL(`../${path}`, import.meta.url), 'utf8').matchAll(/^```js\n(.*?)^```/gms), (m) => m[1])
