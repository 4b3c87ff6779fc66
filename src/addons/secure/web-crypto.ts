/* eslint-disable no-restricted-globals -- Its keys sign, and it derives keys many times as fast as JavaScript. */
import { CryptoEngine } from 'pkijs'

export const subtle = (): typeof crypto.subtle => crypto.subtle

/** pkijs has one too, but makes it while it loads, which under Jest can be before there is a `crypto.subtle`. */
export const cryptoEngine = (): CryptoEngine => new CryptoEngine({ crypto })
