/** PDFDocEncoding from 0x18 and from 0x80 (ISO 32000-1, D.2). Its other characters have their codes in Latin-1. */
const OWN_CODES = [
  [0x18, '˘ˇˆ˙˝˛˚˜'],
  [0x80, '•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž'],
  [0xa0, '€'],
] as const

export const docCodeOf = (character: string): number | undefined => {
  if (/[ -~¡-¬®-ÿ]/.test(character)) return character.charCodeAt(0)
  const range = OWN_CODES.find(([, own]) => own.includes(character))
  return range && range[0] + range[1].indexOf(character)
}

/** From bytes, given as characters. */
export const fromDocEncoding = (bytes: string): string =>
  bytes.replace(/[^ -~]/g, (byte) => {
    const code = byte.charCodeAt(0)
    return OWN_CODES.map(([first, own]) => own.charAt(code - first)).join('') || byte
  })
