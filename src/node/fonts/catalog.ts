import { cached } from '../../core/cache.js'
import { fail, show } from '../../core/errors.js'
import { BOLD, HEAVIEST, REGULAR, SEMIBOLD, THIN } from '../../core/font.js'
import { isNear } from '../../ops/read/reader.js'
import { dependOn } from '../dependencies.js'
import { facesIn, type FileFace } from './faces.js'
import { filesBelow, isFontFile } from './folders.js'

/** All that `addFont` needs to know of one face, as plain data. */
export interface FontFile {
  readonly path: string
  readonly face?: number
  readonly bold?: boolean
  readonly italic?: boolean
  /** Where to set the axis of a variable font. */
  readonly weight?: number | undefined
  /** The weight of a face that is neither the regular nor the bold one. */
  readonly standsFor?: number
}

export interface FamilyFiles {
  readonly name: string
  readonly files: readonly FontFile[]
  /** Its faces beside the regular and bold ones, which are loaded only where they may be asked for. */
  readonly otherWeights?: readonly FontFile[]
}

export interface FoundFamily extends FamilyFiles, Pick<FileFace, 'has' | 'inColor'> {}

const NORMAL_WIDTH = 5

const weightNear = ({ weights: [least, greatest] }: FileFace, wanted: number): number =>
  Math.min(greatest, Math.max(least, wanted))

const fileOf = (face: FileFace, bold: boolean, italic: boolean): FontFile => ({
  path: face.path,
  face: face.index,
  bold,
  italic,
  weight: face.weights[0] < face.weights[1] ? weightNear(face, bold ? BOLD : REGULAR) : undefined,
})

const nearest = (faces: readonly FileFace[], weight: number, width: number): FileFace | undefined => {
  const distance = (face: FileFace): number =>
    Math.abs(weightNear(face, weight) - weight) + 1000 * Math.abs(face.width - width)
  return faces.toSorted((a, b) => distance(a) - distance(b))[0]
}

/** A face as the regular one, with the bold and the italics that go with it among `faces`. */
export const familyAround = (regular: FileFace, faces: readonly FileFace[]): FoundFamily => {
  const kin = faces.filter(({ family, width }) => family === regular.family && width === regular.width)
  const weight = weightNear(regular, REGULAR)
  const member = (bold: boolean, italic: boolean): FontFile[] => {
    const fitting = kin.filter(
      (face) =>
        face.italic === italic &&
        (bold ? face.weights[1] >= Math.max(SEMIBOLD, weight) : weightNear(face, weight) === weight),
    )
    const face = nearest(fitting, bold ? BOLD : weight, regular.width)
    return face ? [fileOf(face, bold, italic)] : []
  }
  const files = [fileOf(regular, false, false), ...member(true, false), ...member(false, true), ...member(true, true)]
  const isOther = ({ path, index, weights: [least, greatest] }: FileFace): boolean =>
    least === greatest &&
    least >= THIN &&
    least <= HEAVIEST &&
    ![REGULAR, BOLD].includes(least) &&
    !files.some((file) => file.path === path && file.face === index)
  return {
    name: regular.family,
    files,
    otherWeights: kin
      .filter(isOther)
      .map(({ path, index, italic, weights }) => ({ path, face: index, italic, standsFor: weights[0] })),
    has: regular.has,
    inColor: regular.inColor,
  }
}

const read = cached(16, (folders: string): FoundFamily[] => {
  const byName = new Map<string, FileFace[]>()
  for (const face of filesBelow(folders.split('\0')).filter(isFontFile).flatMap(facesIn))
    byName.set(face.family, [...(byName.get(face.family) ?? []), face])
  // macOS marks its own faces with a dot, and Last Resort has only a box for each script.
  const names = [...byName.keys()].filter((name) => !/^$|^\.|last ?resort|blank/i.test(name)).sort()
  return names.flatMap((name) => {
    const faces = byName.get(name) ?? []
    const upright = faces.filter(({ italic }) => !italic)
    const regular = nearest(upright.length > 0 ? upright : faces, REGULAR, NORMAL_WIDTH)
    return regular ? familyAround(regular, faces) : []
  })
})

/** The families in these folders, in the order of their names. A process looks through its folders once. */
export const catalogOf = (folders: readonly string[]): readonly FoundFamily[] => {
  if (folders.length > 0) dependOn('installed', 'fonts')
  return read(folders.join('\0'))
}

export const familyNamed = (name: string, folders: readonly string[]): FoundFamily => {
  const [all, wanted] = [catalogOf(folders), name.toLowerCase()]
  const found = all.find((family) => family.name.toLowerCase() === wanted)
  if (found) return found
  if (wanted.trim() === '') fail('argument', 'The name of the font is empty.', 'Give that of an installed family.')
  const near =
    all.find((family) => isNear(family.name, name)) ?? all.find((family) => family.name.toLowerCase().includes(wanted))
  return fail(
    'font',
    `No font family ${show(name)} is installed.`,
    near ? `Did you mean ${show(near.name)}?` : 'Install it, or use its file.',
  )
}
