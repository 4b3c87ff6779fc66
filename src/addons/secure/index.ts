export { encrypt, type EncryptOptions } from './encrypt.js'
export type { Permissions } from './permissions.js'
// A module of its own in the build, so that a bundler drops it and its libraries from a program that only encrypts.
export { sign } from '#sign'
export type { SignatureAppearance, Signer, SignOptions } from './sign-options.js'
