import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { AlgorithmIdentifier, id_sha256, id_sha384, id_sha512 } from 'pkijs'
import type { HashName } from './sign-options.js'

const HASHES = {
  'SHA-256': { hash: sha256, algorithmId: id_sha256 },
  'SHA-384': { hash: sha384, algorithmId: id_sha384 },
  'SHA-512': { hash: sha512, algorithmId: id_sha512 },
}

export const hashOf = (name: HashName, ...parts: readonly Uint8Array[]): Uint8Array => {
  const running = HASHES[name].hash.create()
  for (const part of parts) running.update(part)
  return running.digest()
}

export const hashIdentifier = (name: HashName): AlgorithmIdentifier =>
  new AlgorithmIdentifier({ algorithmId: HASHES[name].algorithmId })
