import { describeThrown, explaining, fail, show } from '../../core/errors.js'

// What the JSON files that users store have in common.

/** RFC 8259: white space, punctuation, a string, a number or a literal. A comma before a closing bracket is none. */
const TOKEN =
  /[ \t\r\n]+|[[\]{}:]|,(?!\s*[\]}])|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y

/** Engines differ in whether they say where a fault is, so it is looked for here as well. */
const describeFault = (text: string, reason: string): string => {
  const token = new RegExp(TOKEN)
  let sound = 0
  while (token.test(text)) sound = token.lastIndex
  const at = Math.min(sound, Number(/position (\d+)/.exec(reason)?.[1] ?? Infinity))
  if (at >= text.length) return reason.replace(/\s+/g, ' ')
  return `line ${text.slice(0, at).split(/\r\n?|\n/).length} cannot go on with ${show(/.*/.exec(text.slice(at))?.[0])}`
}

/** `name` is what a message calls the file. */
export const parseJson = (text: string, name: string): unknown =>
  explaining(
    (): unknown => JSON.parse(text),
    (thrown) => ({
      kind: 'argument',
      what: `${name} is not JSON: ${describeFault(text, describeThrown(thrown))}.`,
      hint: "Give the file's contents, with names in double quotes, and no comments or commas at the ends of lists.",
    }),
  )

/** A file that states no version has the first. */
export const checkVersion = (stated: unknown, known: number, name: string): void => {
  if (stated !== undefined && stated !== known)
    fail(
      'argument',
      `${name} has $version ${show(stated)}, and this release reads ${known}.`,
      `Give the number ${known}, or update foldpdf.`,
    )
}
