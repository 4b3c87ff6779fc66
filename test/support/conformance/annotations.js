// Annotations: their kinds, flags and appearances, and their place in the structure tree.
import { outputSpaceOf } from './colours.js'
import { inherited, once } from './file.js'
import { rulesFor } from './rule.js'
import { elementOfObject, roleOf } from './structure-tree.js'
import { isDictionary, isOneOf, listOf } from './tokens.js'

/** ISO 32000-1, table 165. */
const [INVISIBLE, HIDDEN, PRINT, NO_VIEW, TOGGLE_NO_VIEW] = [1, 2, 3, 6, 9].map((bit) => 1 << (bit - 1))

const KINDS_OF_PART_1 = `Text Link FreeText Line Square Circle Highlight Underline Squiggly StrikeOut Stamp Ink Popup Widget
  PrinterMark TrapNet`
const isOfPart1 = isOneOf(KINDS_OF_PART_1)
const isOfPart2 = isOneOf(`${KINDS_OF_PART_1} Polygon PolyLine Caret FileAttachment Watermark Redact`)
const hasTagOfItsOwn = isOneOf('Link Widget PrinterMark')

const onPage = (page) => listOf(page.Annots).filter(isDictionary)
export const annotationsOf = once((file) => file.pages.flatMap(onPage))

function isOutside({ Rect }, page) {
  const box = inherited(page, 'CropBox') ?? inherited(page, 'MediaBox')
  const along = (corners, axis) => [corners[axis], corners[axis + 2]].sort((a, b) => a - b)
  return (
    Rect &&
    [0, 1].some((axis) => along(Rect, axis)[1] <= along(box, axis)[0] || along(Rect, axis)[0] >= along(box, axis)[1])
  )
}

const shownOf = once((file) =>
  file.pages.flatMap((page) => onPage(page).filter((one) => !(one.F & HIDDEN) && !isOutside(one, page))),
)

const annotationRule = rulesFor(annotationsOf)
const appearanceRule = rulesFor((file) => annotationsOf(file).filter(({ AP }) => AP?.N))
const shownRule = rulesFor(shownOf)
const shown = (kind) => rulesFor((file) => shownOf(file).filter(({ Subtype }) => Subtype === kind))

const isButton = (annotation) => annotation.Subtype === 'Widget' && inherited(annotation, 'FT') === 'Btn'
const hasNoExtent = ({ Rect }) => Rect?.[0] === Rect?.[2] && Rect?.[1] === Rect?.[3]
const isNotIn = (role) => (annotation, file) => roleOf(elementOfObject(annotation, file), file) !== role
const altOf = (annotation, file) => file.text(elementOfObject(annotation, file)?.Alt)
/** A widget with a name is its own field. One without belongs to its parent. */
const fieldOf = (widget) => ('T' in widget ? widget : (widget.Parent ?? widget))

export const annotationRules = [
  annotationRule({ A1: '6.5.2-1' }, 'An annotation is of a forbidden kind', ({ Subtype }) => !isOfPart1(Subtype)),
  annotationRule({ A23: '6.3.1-1' }, 'An annotation is of a forbidden kind', ({ Subtype }) => !isOfPart2(Subtype)),
  annotationRule({ A1: '6.5.3-1' }, 'An annotation is not opaque', ({ CA = 1 }) => CA !== 1),
  annotationRule(
    { A1: '6.5.3-2' },
    'An annotation is not both shown and printed',
    ({ F }) => (F & (INVISIBLE | HIDDEN | PRINT | NO_VIEW)) !== PRINT,
  ),
  annotationRule(
    { A23: '6.3.2-1' },
    'An annotation has no flags',
    ({ Subtype, F }) => F === undefined && Subtype !== 'Popup',
  ),
  annotationRule(
    { A23: '6.3.2-2' },
    'An annotation is not both shown and printed',
    ({ F = PRINT }) => (F & (INVISIBLE | HIDDEN | PRINT | NO_VIEW | TOGGLE_NO_VIEW)) !== PRINT,
  ),
  annotationRule(
    { A1: '6.5.3-3' },
    'An annotation has a colour, and the output intent is not RGB',
    ({ C, IC }, file) => (C ?? IC) && outputSpaceOf(file) !== 'RGB',
  ),
  annotationRule(
    { A23: '6.3.3-1' },
    'An annotation has no appearance',
    (one) => !one.AP && !/^(Popup|Link)$/.test(one.Subtype) && !hasNoExtent(one),
  ),
  annotationRule({ A1: '6.9-2' }, 'A widget has no appearance', ({ Subtype, AP }) => Subtype === 'Widget' && !AP),
  annotationRule(
    { A1: '6.5.3-4', A23: '6.3.3-2' },
    'An annotation has other appearances than the normal one',
    ({ AP }) => AP && Object.keys(AP).join() !== 'N',
  ),
  appearanceRule(
    { A1: '6.5.3-5', A23: '6.3.3-3' },
    'The appearance of a button is not a set of states',
    (one, file) => isButton(one) && (file.isStream(one.AP.N) || Object.keys(one.AP.N).length === 0),
  ),
  appearanceRule(
    { A1: '6.5.3-6', A23: '6.3.3-4' },
    'An appearance is not a stream',
    (one, file) => !isButton(one) && !file.isStream(one.AP.N),
  ),

  shownRule(
    { UA: '7.18.1-1' },
    'An annotation is not in an Annot element',
    (one, file) => !hasTagOfItsOwn(one.Subtype) && isNotIn('Annot')(one, file),
  ),
  shownRule(
    { UA: '7.18.1-2' },
    'An annotation has no description',
    (one, file) => one.Subtype !== 'Widget' && !file.text(one.Contents) && !altOf(one, file),
  ),
  shown('Widget')(
    { UA: '7.18.1-3' },
    'A field has no description',
    (one, file) => !file.text(fieldOf(one).TU) && !altOf(one, file),
  ),
  shown('TrapNet')({ UA: '7.18.2-1' }, 'There is a trap network', () => true),
  rulesFor((file) => file.pages)(
    { UA: '7.18.3-1' },
    'Tabbing does not follow the structure',
    (page) => onPage(page).length > 0 && page.Tabs !== 'S',
  ),
  shown('Widget')({ UA: '7.18.4-1' }, 'A widget is not in a Form element', isNotIn('Form')),
  shown('Link')({ UA: '7.18.5-1' }, 'A link is not in a Link element', isNotIn('Link')),
  shown('Link')({ UA: '7.18.5-2' }, 'A link has no Contents', ({ Contents }, file) => !file.text(Contents)),
  shown('PrinterMark')({ UA: '7.18.8-1' }, "A printer's mark is in the structure tree", elementOfObject),
]
