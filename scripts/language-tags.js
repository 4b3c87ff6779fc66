// Prints src/assets/shaping/language-tags.generated.ts: OpenType's language tags, as HarfBuzz assigns them.
import { otTagsFromScriptAndLanguage } from 'harfbuzzjs'

const letters = [...'abcdefghijklmnopqrstuvwxyz']
const longer = (codes) => codes.flatMap((code) => letters.map((letter) => code + letter))
const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' })

const entries = [...longer(letters), ...longer(longer(letters))]
  .filter((code) => names.of(code))
  .concat('zh-hant', 'zh-tw', 'zh-hk', 'zh-mo', 'ro-md')
  .map((code) => [code, ...otTagsFromScriptAndLanguage('Latn', code).languageTags.map((tag) => tag.trim())])
  .filter(([code, ...tags]) => tags.length > 0 && tags.join() !== code.toUpperCase())

console.log(`// Made by scripts/language-tags.js; do not edit.

/** Entries of "language,tag,tag,…", with spaces between them. Any other language is its own tag, in capitals. */
export const LANGUAGE_TAGS: string = '${entries.join(' ')}'`)
