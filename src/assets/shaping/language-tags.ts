import { once } from '../../core/cache.js'
import { LANGUAGE_TAGS } from './language-tags.generated.js'

const table = once(
  () => new Map(LANGUAGE_TAGS.split(' ').map((entry) => [entry.split(',', 1)[0], entry.split(',').slice(1)])),
)

/** The OpenType language tags for a BCP 47 tag, the best first. */
export const languageTags = (lang: string): readonly string[] => {
  const [language = '', ...subtags] = lang.toLowerCase().split('-')
  const keys = [...subtags.reverse().map((subtag) => `${language}-${subtag}`), language]
  return keys.map((key) => table().get(key)).find(Boolean) ?? [language.toUpperCase()]
}
