import type { Setting } from './value-parts.js'

// Some elements try their content out before they draw it. Each of them asks all below it again, and takes much of the
// call stack, so they cannot be nested as deeply as others.

export const DEEPEST_LAYOUT = 40

/** The slower kinds count for several levels. */
const LEVELS = [
  [/^(display:(inline-)?(flex|grid)|position:absolute|(max-)?height:[\d.]+[a-z]+)$/, 1],
  [/^(display:inline-block|float:(left|right)|column-count:\d+)$/, 4],
] as const

const levelsOf = ([name, value]: Setting): number => LEVELS.find(([kind]) => kind.test(`${name}:${value}`))?.[1] ?? 0

type Box = ReadonlyMap<string, string>

export const nestingOf = (box: Box): number => Math.max(0, ...Array.from(box, levelsOf))

/** The properties for a plain block, or for plain text. */
export const withoutLayout = (box: Box): Box => {
  const plain = new Map([...box].filter((setting) => levelsOf(setting) === 0))
  return plain.set('display', plain.get('display') ?? (box.get('display')?.startsWith('inline') ? 'inline' : 'block'))
}
