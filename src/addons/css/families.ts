import { isRecord, refuse, standardLike, string, type Reader, type State } from '../../kit.js'

const GENERIC = new Map(
  Object.entries({ serif: 'Times', 'ui-serif': 'Times', monospace: 'Courier', 'ui-monospace': 'Courier' }),
)

const ANY_TEXT_FACE = /^((ui-)?sans-serif|sans|system-ui|-apple-system|cursive|fantasy)$/

/** The document's family for the first of these names that it has one for. `aliases` go by names in small letters. */
export const familyFor = (
  state: State,
  names: readonly string[],
  aliases: ReadonlyMap<string, string>,
): string | undefined =>
  names
    .map((name) => name.toLowerCase())
    .map((name) => {
      const standard = standardLike(name) ?? GENERIC.get(name)
      const own = aliases.get(name) ?? state.families.get(name)?.name ?? standard
      return own ?? (ANY_TEXT_FACE.test(name) ? state.style.font : undefined)
    })
    .find(Boolean)

export const fontNames: Reader<Map<string, string>> = (value, name) => {
  const given = isRecord(value) ? value : refuse(value, name, "an object such as { 'sans-serif': 'Inter' }")
  return new Map(Object.entries(given).map(([key, family]) => [key.toLowerCase(), string(family, `${name}.${key}`)]))
}

/** The document's own font is the first fallback for those that markup names. */
export const withOwnFontAsFallback = (state: State): State => ({
  ...state,
  settings: { ...state.settings, fallbackFonts: [state.style.font, ...state.settings.fallbackFonts] },
})
