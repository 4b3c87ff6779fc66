import { cachedWeakly } from '../../core/cache.js'
import type { Note } from '../../core/content-op.js'
import { isDictionary } from '../../core/objects.js'
import { isEncrypted } from '../../core/settings.js'
import { note, type State } from '../../core/state.js'
import { WRAPPINGS } from '../../kit.js'
import type { Page } from './read/pages.js'
import type { Source } from './source.js'
import { annotationsOf, isField } from './write/appearances.js'

const isSigned = cachedWeakly(({ objects }: Source): boolean =>
  [...objects.entries.values()].some(
    ({ value }) => isDictionary(value) && (value.ByteRange ?? objects.dictionary(value.V)?.ByteRange) !== undefined,
  ),
)

type Loss = readonly [isLost: unknown, what: string, hint: string]

/** What only whole pages could be expected to bring along. */
const ofWholePages = cachedWeakly((source: Source): Loss[] => {
  const { objects, catalog, bookmarks } = source
  const names = objects.dictionary(catalog.Names)
  const parents = new Set(bookmarks.map(({ parent }) => parent))
  return [
    [
      objects.tree(names?.JavaScript, 'Names').length,
      "The imported file's scripts are not carried over.",
      'Use the original where they matter.',
    ],
    [
      bookmarks.some((one) => !one.place && !parents.has(one)),
      "The imported file's bookmarks that lead to none of its pages are left out.",
      'Add them with bookmark.',
    ],
  ]
})

/** Warnings of what these pages had in their file, and lose. */
export const lossNotes = (state: State, source: Source, pages: readonly Page[], areWhole: boolean): Note[] => {
  const { objects, catalog, trailer, missing } = source
  const form = objects.dictionary(catalog.AcroForm)
  const fields = pages.flatMap((page) => annotationsOf(objects, page)).filter((one) => isField(objects, one))
  const others = fields.filter(
    (field) => objects.name(objects.inherited(field, 'FT')) !== 'Sig' || !objects.inherited(field, 'V'),
  )
  const losses: Loss[] = [
    [
      isSigned(source),
      "The imported file's signature does not hold for a copy, and is not carried over.",
      'Sign the new file.',
    ],
    [
      others.length,
      "The imported file's form is not carried over: the fields keep their look, and cannot be filled in.",
      'Add new fields over them.',
    ],
    [
      form?.XFA && objects.get(catalog.NeedsRendering),
      "The imported file's pages only stand in for an XFA form.",
      'Print the form to a PDF first.',
    ],
    [
      objects.dictionary(catalog.StructTreeRoot),
      "The imported file's tags are not carried over.",
      'Use the original where screen readers matter.',
    ],
    [
      trailer.Encrypt && !isEncrypted(state),
      "The imported file's encryption is not carried over.",
      'Apply encrypt before it.',
    ],
    [
      missing.length,
      'The imported file has lost objects, so something may be missing from its pages.',
      'See its repairs.',
    ],
    [
      areWhole && WRAPPINGS.get(state).length > 0,
      'A transform, clip or layer around importPages does not reach the content of the pages.',
      'Put it around importedPage.',
    ],
    ...(areWhole ? ofWholePages(source) : []),
  ]
  return losses.filter(([isLost]) => isLost).map(([, what, hint]) => note(state, 'unsupported', what, hint))
}

export const lostAttachments = (state: State): Note =>
  note(
    state,
    'unsupported',
    "The imported file's attachments are left out, since not all of its pages are taken.",
    'Give attachments as true or false.',
  )

/** Warnings of annotations that a page loses. */
export const lostAnnotation = (state: State, what: 'link' | 'annotation'): Note =>
  what === 'link'
    ? note(
        state,
        'link',
        'A link to a place that is not among the imported pages is left out.',
        'Import the page that it leads to in the same importPages.',
      )
    : note(
        state,
        'unsupported',
        'An annotation without an appearance is left out of the placed page.',
        'Use importPages, which keeps it.',
      )
