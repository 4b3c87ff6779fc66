export type Setting = readonly [property: string, value: string]

/** The parts of a value between the characters that `separator` matches, with whatever is in brackets or quotes whole. */
export const splitOutside = (value: string, separator: RegExp): string[] => {
  const parts = ['']
  let depth = 0
  for (const [token] of value.matchAll(/"[^"]*"|'[^']*'|[\w.%#-]+|[^]/g)) {
    if (token === '(' || token === '[') depth++
    else if (token === ')' || token === ']') depth--
    if (depth === 0 && token.length === 1 && separator.test(token)) parts.push('')
    else parts.push((parts.pop() ?? '') + token)
  }
  return parts.map((part) => part.trim())
}

/** The parts of a value between its spaces. */
export const partsOf = (value: string): string[] => splitOutside(value, /\s/).filter(Boolean)

export const SIDES = ['top', 'right', 'bottom', 'left'] as const

export const bySide = (value: string, name: (side: string) => string): Setting[] => {
  const [top = '', right = top, bottom = top, left = right] = partsOf(value)
  return [top, right, bottom, left].map((own, at) => [name(SIDES[at] ?? ''), own])
}
