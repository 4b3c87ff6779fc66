// Whatever is read aloud has a language, and languages are spelled as RFC 3066 says.
import { annotationsOf } from './annotations.js'
import { contentOf } from './content.js'
import { fieldsOf } from './forms.js'
import { markRule } from './marked-content.js'
import { rule, rulesFor } from './rule.js'
import { elementOfMark, elementOfObject, elementsOf, lineOf } from './structure-tree.js'
import { listOf } from './tokens.js'
import { mainPropertiesOf } from './xmp.js'

const tagRule = rulesFor((file) =>
  [file.catalog, ...elementsOf(file), ...contentOf(file).marks.map(({ properties }) => properties)].flatMap(
    ({ Lang }) => file.text(Lang) ?? [],
  ),
)

const isLanguageTag = (tag) =>
  tag.split('-').every((part, i) => (i === 0 ? /^[a-z]{1,8}$/i : /^[a-z\d]{1,8}$/i).test(part))

const hasLanguage = (element, file) => 'Lang' in file.catalog || lineOf(element).some(({ Lang }) => Lang)
const marksHaveLanguage = (marks, file) =>
  'Lang' in file.catalog || marks.some((mark) => mark.properties.Lang || hasLanguage(elementOfMark(mark, file), file))
const objectHasLanguage = (object, file) => object.Lang || hasLanguage(elementOfObject(object, file), file)

const elementText = (UA, key) =>
  rulesFor(elementsOf)(
    { UA },
    `The ${key} of an element has no language`,
    (element, file) => element[key] && !hasLanguage(element, file),
  )
const spanText = (UA, key) =>
  markRule(
    { UA },
    `The ${key} of a span has no language`,
    (mark, file) => mark.tag === 'Span' && mark.properties[key] && !marksHaveLanguage([...mark.outer, mark], file),
  )

export const languageRules = [
  tagRule({ levelA: '6.7.4-1' }, 'A language tag is malformed', (tag) => tag !== '' && !isLanguageTag(tag)),
  tagRule({ UA: '7.2-29' }, 'A language tag is empty or malformed', (tag) => !isLanguageTag(tag)),
  rule({ UA: '7.2-2' }, 'The bookmarks have no language', ({ catalog }) => catalog.Outlines?.First && !catalog.Lang),
  elementText('7.2-21', 'ActualText'),
  elementText('7.2-22', 'Alt'),
  elementText('7.2-23', 'E'),
  rulesFor(annotationsOf)(
    { UA: '7.2-24' },
    'The Contents of an annotation have no language',
    (one, file) => one.Contents && !objectHasLanguage(one, file),
  ),
  rulesFor(fieldsOf)(
    { UA: '7.2-25' },
    'The description of a field has no language',
    (field, file) => field.TU && ![field, ...listOf(field.Kids)].some((one) => objectHasLanguage(one, file)),
  ),
  spanText('7.2-30', 'ActualText'),
  spanText('7.2-31', 'Alt'),
  spanText('7.2-32', 'E'),
  rule(
    { UA: '7.2-33' },
    'The metadata has no language',
    (file) =>
      !file.catalog.Lang && mainPropertiesOf(file).some(({ items }) => items?.some(({ lang }) => lang === 'x-default')),
  ),
  rule({ UA: '7.2-34' }, 'Text has no language', (file) =>
    [...contentOf(file).textMarks]
      .filter(([marks]) => !marks.some(({ tag }) => tag === 'Artifact') && !marksHaveLanguage(marks, file))
      .map(([, place]) => place),
  ),
]
