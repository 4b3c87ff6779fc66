// All content is tagged or an artifact, and the tree and the content name each other (ISO 32000-1, 14.7.4).
import { annotationsOf } from './annotations.js'
import { contentOf, faultsOf } from './content.js'
import { descendants, entriesOfTree, once } from './file.js'
import { iso32000, repeated, rule } from './rule.js'
import { elementOfMark, elementOfObject, elementsOf, itemsOf, markOf, parentTreeOf } from './structure-tree.js'

const placeOf = ({ tag, properties: { MCID }, place }) => `${tag}${MCID === undefined ? '' : ` ${MCID}`} in ${place}`

export const markRule = (ids, message, breaks) =>
  rule(ids, message, (file) =>
    contentOf(file)
      .marks.filter((mark) => breaks(mark, file))
      .map(placeOf),
  )

const isItem = (mark) => mark.isItem
const isArtifact = ({ tag }) => tag === 'Artifact'

const claimsOf = once((file) =>
  elementsOf(file).flatMap((element) =>
    itemsOf(element).map((item) => ({ ...item, element, target: item.object ?? markOf(item, file) })),
  ),
)
const claimedBy = once((file) => new Map(claimsOf(file).map(({ target, element }) => [target, element])))
const claimRule = (ids, message, breaks) =>
  rule(ids, message, (file) =>
    claimsOf(file)
      .filter((claim) => breaks(claim, file))
      .map(({ element }) => element),
  )

// In whichever stream: PDF lets a page and its forms share one array of the ParentTree.
const mcidsOf = once((element) => new Set(itemsOf(element).map(({ mcid }) => mcid)))

const isDrawnAgain = (form, file) => contentOf(file).draws.get(form) > 1
const latestOf = ({ owner, properties }, file) => markOf({ owner, mcid: properties.MCID }, file)
const pagesOfAnnotations = once(
  (file) => new Map(file.pages.flatMap((page) => (page.Annots ?? []).map((one) => [one, page]))),
)

function isOnAnotherPage({ page, object, target }, file) {
  if (!object) return target && page && target.page !== page
  return (
    !contentOf(file).xObjects.has(object) &&
    (!pagesOfAnnotations(file).has(object) || (page && pagesOfAnnotations(file).get(object) !== page))
  )
}

/** A reader searches the tree by halves, so its keys must rise and its limits be true. */
function parentTreeIsUnsorted({ catalog: { StructTreeRoot: root = {} } }) {
  const keysOf = (node) => entriesOfTree(node, 'Nums').map(([key]) => key)
  const keys = keysOf(root.ParentTree)
  const hasWrongLimits = (node) => `${node.Limits}` !== `${keysOf(node)[0]},${keysOf(node).at(-1)}`
  return (
    keys.some((key, i) => key <= keys[i - 1] || key >= root.ParentTreeNextKey) ||
    descendants(root.ParentTree?.Kids, ({ Kids }) => Kids).some(hasWrongLimits)
  )
}

export const markedContentRules = [
  markRule(
    { UA: '7.1-1' },
    'An artifact is within tagged content',
    (mark) => isArtifact(mark) && (mark.isItem || mark.outer.some(isItem)),
  ),
  markRule(
    { UA: '7.1-2' },
    'Tagged content is within an artifact',
    (mark) => mark.isItem && mark.outer.some(isArtifact),
  ),
  rule(
    { UA: '7.1-3', levelA: iso32000('14.8.2.2-1') },
    'Content is neither tagged nor an artifact',
    faultsOf('unmarked'),
  ),
  markRule(
    { UA: '7.1-3', levelA: iso32000('14.8.2.2-1') },
    'The ParentTree gives marked content no element',
    (mark, file) => mark.isItem && !elementOfMark(mark, file),
  ),
  markRule(
    { UA: '7.20-2', levelA: iso32000('14.7.4.2-2') },
    'A form with tagged content is drawn more than once',
    (mark, file) => mark.isItem && isDrawnAgain(mark.owner, file),
  ),
  markRule(
    { tagged: iso32000('14.7.4.1-1') },
    'Tagged content is within tagged content',
    (mark) => mark.isItem && mark.outer.some(isItem),
  ),
  markRule(
    { tagged: iso32000('14.7.4.2-1') },
    'An MCID comes twice in one stream',
    (mark, file) => mark.isItem && !isDrawnAgain(mark.owner, file) && latestOf(mark, file) !== mark,
  ),
  claimRule(
    { tagged: iso32000('14.7.4.2-3') },
    'An element holds content that is not where it says',
    (claim, file) => !claim.target || isOnAnotherPage(claim, file),
  ),
  claimRule(
    { tagged: iso32000('14.7.4.4-1') },
    'The ParentTree does not lead from content back to its element',
    ({ element, object, target }, file) =>
      target && element !== (object ? elementOfObject(object, file) : elementOfMark(target, file)),
  ),
  markRule(
    { tagged: iso32000('14.7.4.4-2') },
    'No element of the tree holds this marked content',
    (mark, file) => mark.isItem && !claimedBy(file).has(latestOf(mark, file)),
  ),
  rule({ tagged: iso32000('14.7.4.4-2') }, 'No element of the tree holds this object', (file) =>
    [...annotationsOf(file), ...contentOf(file).xObjects].filter(
      (object) => 'StructParent' in object && !claimedBy(file).has(object),
    ),
  ),
  rule(
    { tagged: iso32000('14.7.4.4-3') },
    'The ParentTree gives an element for an MCID that it does not hold',
    (file) =>
      [...parentTreeOf(file).values()]
        .filter(Array.isArray)
        .flatMap((elements) => elements.filter((element, mcid) => element && !mcidsOf(element).has(mcid))),
  ),
  rule({ tagged: iso32000('14.7.4.4-4') }, 'Content is held twice', (file) =>
    repeated(claimsOf(file).flatMap(({ target }) => target ?? [])).map((target) =>
      target.properties ? placeOf(target) : target,
    ),
  ),
  rule({ tagged: iso32000('7.9.7-1') }, 'The keys or limits of the ParentTree are out of order', parentTreeIsUnsorted),
]
