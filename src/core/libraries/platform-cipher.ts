/** Decrypts with a cipher that only Node's OpenSSL has, by its name there, and keeps the padding. Elsewhere it gives nothing. */
export const platformCipher: (
  name: string,
  key: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
) => Uint8Array | undefined = () => undefined
