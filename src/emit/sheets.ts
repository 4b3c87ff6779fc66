import { IDENTITY, multiply, transformRect, type Matrix, type Rect } from '../core/geometry.js'
import { decimal } from '../core/length.js'
import type { PageSetup } from '../core/page.js'
import { boxesOf, offsetOf, userUnitOf, type PageBoxes, type PrintSetup } from '../core/page-boxes.js'
import type { Sheet } from '../core/sheet.js'
import { cropMarksOf } from './crop-marks.js'
import { slideEntries, slideText } from './slides.js'
import { precise } from './syntax.js'

const hasBoxes = ({ bleed, cropMarks, mediaBox, cropBox, artBox }: PrintSetup): boolean =>
  (bleed ?? cropMarks ?? mediaBox ?? cropBox ?? artBox) !== undefined

const numbers = (...values: number[]): string => values.map((value) => decimal(value)).join()

const textOf = (print: PrintSetup, boxes: PageBoxes, unit: number): string | undefined => {
  const { bleed, cropMarks: marks, rotation } = print
  const box = (name: keyof PageBoxes): string =>
    `${name}=${numbers(boxes[name].x, boxes[name].y, boxes[name].width, boxes[name].height)}`
  const fields = [
    ...(hasBoxes(print) ? (['media', 'crop', 'bleed', 'art'] as const).map(box) : []),
    marks && `cropMarks=${numbers(offsetOf(marks, bleed), marks.length, marks.lineWidth)}`,
    rotation && `rotation=${rotation}`,
    unit !== 1 && `userUnit=${unit}`,
  ].filter(Boolean)
  return fields.length > 0 ? `sheet ${fields.join(' ')}` : undefined
}

/** The file's coordinates start at the lower left corner of the paper, since some programs count on that. */
const printedSheet = (setup: PageSetup, print: PrintSetup): Sheet => {
  const boxes = boxesOf(setup)
  const { media } = boxes
  const unit = userUnitOf(print, media)
  const matrix: Matrix = [1 / unit, 0, 0, 1 / unit, -media.x / unit, (media.y + media.height - setup.height) / unit]
  const corners = (box: Rect): number[] => {
    const { x, y, width, height } = transformRect(multiply(matrix, [1, 0, 0, -1, 0, setup.height]), box)
    return [x, y, x + width, y + height]
  }
  return {
    matrix,
    text: textOf(print, boxes, unit),
    marks: cropMarksOf(setup),
    // ISO 32000-1, table 30. All five boxes are written, since those that are left out would equal the crop box.
    entries: ({ file }) => {
      if (unit !== 1) file.needs('1.6', 'A page over 200 inches, or with a userUnit,')
      return {
        MediaBox: corners(media),
        ...(hasBoxes(print) && {
          CropBox: corners(boxes.crop),
          BleedBox: corners(boxes.bleed),
          TrimBox: corners(boxes.trim),
          ArtBox: corners(boxes.art),
        }),
        Rotate: print.rotation,
        UserUnit: unit === 1 ? undefined : precise(unit),
      }
    },
  }
}

const paperOf = (setup: PageSetup): Sheet => {
  const { sheet, print, width, height } = setup
  if (sheet) return sheet
  if (print ?? userUnitOf(print, setup) > 1) return printedSheet(setup, print ?? {})
  return { matrix: IDENTITY, entries: () => ({ MediaBox: [0, 0, width, height] }) }
}

export const sheetOf = (setup: PageSetup): Sheet => {
  const [paper, { slide }] = [paperOf(setup), setup]
  if (!slide) return paper
  return {
    ...paper,
    text: [paper.text, slideText(slide)].filter(Boolean).join('\n'),
    entries: (whole) => ({ ...paper.entries(whole), ...slideEntries(whole.file, slide) }),
  }
}
