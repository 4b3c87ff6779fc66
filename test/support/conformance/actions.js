// Actions, and other ways in which a file could behave unlike paper.
import { annotationsOf } from './annotations.js'
import { descendants, entriesOfTree, once } from './file.js'
import { fieldsOf } from './forms.js'
import { rule, rulesFor } from './rule.js'
import { isOneOf, listOf } from './tokens.js'

const actionsOf = once((file) => {
  const { catalog, pages } = file
  const bookmarks = descendants(catalog.Outlines?.First, ({ First, Next }) => [First, Next])
  const holders = [catalog, ...pages, ...bookmarks, ...annotationsOf(file), ...fieldsOf(file)]
  const first = [
    catalog.OpenAction,
    ...entriesOfTree(catalog.Names?.JavaScript, 'Names').map(([, action]) => action),
    ...holders.flatMap(({ A, AA }) => [A, ...Object.values(AA ?? {})]),
  ]
  return descendants(first, ({ Next }) => Next)
})

const actionRule = rulesFor(actionsOf)
const pageRule = rulesFor((file) => file.pages)
const clipRule = rulesFor((file) => file.dictionaries.filter(({ S }) => S === 'MCD'))

const isHarmless = isOneOf('GoTo GoToR Thread URI Named SubmitForm')
const turnsPage = isOneOf('FirstPage PrevPage NextPage LastPage')

export const actionRules = [
  actionRule({ A1: '6.6.1-1' }, 'An action is of a forbidden kind', ({ S }) => !isHarmless(S)),
  actionRule({ A23: '6.5.1-1' }, 'An action is of a forbidden kind', ({ S }) => !isHarmless(S) && S !== 'GoToE'),
  actionRule(
    { A1: '6.6.1-2', A23: '6.5.1-2' },
    'A named action does more than turn pages',
    ({ S, N }) => S === 'Named' && !turnsPage(N),
  ),
  rule({ A1: '6.6.2-3', A23: '6.5.2-1' }, 'The document has actions for events', ({ catalog }) => 'AA' in catalog),
  pageRule({ A23: '6.5.2-2' }, 'A page has actions for events', ({ AA }) => AA),
  rule(
    { A23: '6.10-1' },
    'The document has a slide show of another format',
    ({ catalog }) => catalog.Names?.AlternatePresentations !== undefined,
  ),
  pageRule({ A23: '6.10-2' }, 'A page is revealed in steps', ({ PresSteps }) => PresSteps),
  rule({ A23: '6.11-1' }, 'The document makes demands on its reader', ({ catalog }) => 'Requirements' in catalog),
  clipRule({ UA: '7.18.6.2-1' }, 'A media clip has no content type', ({ CT }) => !CT),
  clipRule(
    { UA: '7.18.6.2-2' },
    'A media clip has no description',
    ({ Alt }, file) => !file.text(listOf(Alt)[1]) || Alt.length % 2,
  ),
]
