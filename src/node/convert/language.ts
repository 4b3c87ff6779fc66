const SAMPLE = 20_000

const RIGHT_TO_LEFT = /[\p{Script=Arab}\p{Script=Hebr}\p{Script=Syrc}\p{Script=Thaa}\p{Script=Nkoo}\p{Script=Adlm}]/gu

/** The share of the letters at the start of a text that match. */
const shareOf = (letters: RegExp, text: string): number => {
  const all = text.slice(0, SAMPLE).replace(/\P{L}+/gu, '')
  return (all.match(letters)?.length ?? 0) / all.length
}

/** `'rtl'` for a text that is mostly so, whose lists, tables and margins should then start at the right. */
export const directionOf = (text: string): 'rtl' | undefined => (shareOf(RIGHT_TO_LEFT, text) > 0.5 ? 'rtl' : undefined)
