import { AS_IT_IS, type Font, type Glyph } from '../../core/font.js'
import type { PdfFile } from '../file.js'
import { type Dictionary, type Ref, type Value } from '../../core/objects.js'
import type { Code } from './encoder.js'
import { writeToUnicode } from './cmaps.js'

// A simple font has codes of one byte, so a font with more glyphs becomes several dictionaries.

/** The glyphs of one font dictionary. */
export interface Plane {
  readonly name: string
  /** Whether its codes are those of the font's usual encoding. */
  readonly usual: boolean
  readonly glyphs: readonly Glyph[]
  readonly differences: (nameOf: (glyph: Glyph) => string) => Value[]
  /** Writes the dictionary, with its widths and its texts. */
  readonly write: (entries: Dictionary) => Ref
}

/** Clear of the control codes and of 32, which readers take for a space. */
const FIRST_FREE_CODE = 33
const FREE_CODES = 256 - FIRST_FREE_CODE

/** What a font declares beyond its glyphs' own widths. */
export interface Declaring {
  /** A code that is in each plane, and never shown. It must be lower than all others. */
  readonly unshown?: { readonly code: number; readonly width: number }
  readonly widthOf?: (glyph: Glyph) => number
}

/** `usualCode` gives the codes of the first plane. Other glyphs fill further ones in the order in which they come. */
export const planesOf = (
  file: PdfFile,
  { face }: Font,
  name: string,
  usualCode: (text: string) => number | undefined,
  { unshown, widthOf = ({ id }) => Math.round(face.widthOf(id)) }: Declaring = {},
): { readonly assign: (glyph: Glyph) => Code; readonly used: () => Plane[] } => {
  const planes = new Map<number, Map<number, Glyph>>()
  let others = 0
  const nameOfPlane = (index: number): string => (index === 0 ? name : `${name}x${index}`)

  const planeOf = ([index, byCode]: [number, Map<number, Glyph>]): Plane => {
    const entries = [...byCode].sort(([a], [b]) => a - b)
    const [FirstChar, LastChar] = [unshown?.code ?? Math.min(...byCode.keys()), Math.max(...byCode.keys())]
    const Widths = Array.from({ length: LastChar - FirstChar + 1 }, (_, step) => {
      const glyph = byCode.get(FirstChar + step)
      return glyph ? widthOf(glyph) : step === 0 && unshown ? unshown.width : 0
    })
    const texts = entries.map(([code, { text }]) => [code, text] as const)
    return {
      name: nameOfPlane(index),
      usual: index === 0,
      glyphs: [...byCode.values()],
      differences: (nameOf) =>
        entries.flatMap(([code, glyph]) => (byCode.has(code - 1) ? nameOf(glyph) : [code, nameOf(glyph)])),
      write: (own) => file.object({ ...own, FirstChar, LastChar, Widths, ToUnicode: writeToUnicode(file, 1, texts) }),
    }
  }

  return {
    assign: (glyph) => {
      const usual = glyph.text.length === 1 ? usualCode(glyph.text) : undefined
      // The usual code of a text shows that text's own glyph, which a stand-in, a capital or a mirrored sign is not.
      const isOwn = usual !== undefined && face.shape(glyph.text, AS_IT_IS)[0]?.id === glyph.id
      const [index, code] = isOwn
        ? [0, usual]
        : [1 + Math.floor(others / FREE_CODES), FIRST_FREE_CODE + (others++ % FREE_CODES)]
      planes.set(index, (planes.get(index) ?? new Map<number, Glyph>()).set(code, glyph))
      return {
        font: nameOfPlane(index),
        code,
        length: 1,
        width: widthOf(glyph),
        text: glyph.text,
      }
    },
    used: () => Array.from(planes, planeOf),
  }
}
