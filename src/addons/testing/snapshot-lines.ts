import { applyMatrix, IDENTITY, multiply, type Matrix } from '../../core/geometry.js'

/** A line of a snapshot (docs/snapshots.md), with its place told apart from the rest. */
export interface Entry {
  readonly line: string
  readonly kind: string
  /** 0 for what comes before the first page. */
  readonly page: number
  /** The line without its coordinates. */
  readonly key: string
  /** x and y in turn, on the page. A group has none: where it is shows in what it holds. */
  readonly coordinates: readonly number[]
}

export interface ReadSnapshot {
  /** Such as `595.28 × 841.89`. */
  readonly pageSizes: readonly string[]
  readonly entries: readonly Entry[]
}

/** The indent, and the kind of op. The ops of a tile stay where they are when their shape moves. */
const START = /^((?: {2}|mask |clip )*)(\w*)/

const PLACES = {
  path: /(?<= [MLC])[-\d.,]+/g,
  group: /(?<=^[a-z ]*group(?: \S+){4} )\S+ \S+/g,
  other: /(?<=^[a-z ]+ )-?[\d.]+ -?[\d.]+/g,
}

const numbersIn = (text: string): number[] => text.split(/[ ,]/).map(Number)

export const readSnapshot = (text: string): ReadSnapshot => {
  const [pageSizes, entries] = [new Array<string>(), new Array<Entry>()]
  // By the depth of a line, what takes its coordinates to the page's.
  const matrices: Matrix[] = []
  for (const line of text.trimEnd().split(/\r?\n/).slice(1)) {
    const [start = '', indent = '', kind = ''] = START.exec(line) ?? []
    const [depth, page] = [indent.split('  ').length - 1, pageSizes.length]
    const matrix = matrices[depth] ?? IDENTITY
    if (kind === 'page') pageSizes.push(line.split(' ').slice(2).join(' × '))
    else if (kind === 'tile') entries.push({ line, kind, page, key: line, coordinates: [] })
    else if (kind === 'group') {
      const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = numbersIn(line.slice(start.length + 1))
      matrices[depth + 1] = multiply(matrix, [a, b, c, d, e, f])
      entries.push({ line, kind, page, key: line.replace(PLACES.group, ''), coordinates: [] })
    } else {
      const places = kind === 'path' ? PLACES.path : PLACES.other
      const own = (line.match(places) ?? []).flatMap(numbersIn)
      const coordinates = own.flatMap((x, at) => (at % 2 === 0 ? applyMatrix(matrix, x, own[at + 1] ?? 0) : []))
      entries.push({ line, kind, page, key: line.replace(places, ''), coordinates })
    }
  }
  return { pageSizes, entries }
}
