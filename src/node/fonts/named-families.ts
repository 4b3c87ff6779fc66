import { catalogOf, type FamilyFiles } from './catalog.js'
import { usable } from './load-family.js'

/** The property of CSS, its shorthand, and the attribute of SVG. */
const DECLARATION = /\bfont(?:-family)?\s*[:=]((?:&\w+;|&#\w+;|[^;{}<>]){1,1000})/gi

/** Each name as it is, and without the style and size that the shorthand puts before it. */
const namesIn = (list: string): string[] =>
  list
    .toLowerCase()
    .split(/[,"'!]|&#?\w+;/)
    .map((name) => name.trim())
    .flatMap((name) => [name, name.replace(/^.*\d\S*\s+/, '')])

/** Of each list of families in a text's styles, the first that is installed. Emoji fonts end such lists, and set no text. */
export const familiesNamedIn = (text: string, folders: readonly string[]): FamilyFiles[] => {
  const lists = new Set(Array.from(text.matchAll(DECLARATION), ([, list = '']) => list))
  if (lists.size === 0) return []
  const installed = new Map(catalogOf(folders).map((family) => [family.name.toLowerCase(), family]))
  const named = [...lists].flatMap(
    (list) =>
      namesIn(list)
        .map((name) => installed.get(name))
        .find((family) => family && !family.inColor) ?? [],
  )
  return [...new Set(named)].flatMap((family) => usable(family) ?? [])
}
