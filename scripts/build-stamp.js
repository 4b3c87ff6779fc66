// Tells whether dist/ was built from the sources as they are now.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'

const inRoot = (path) => new URL(`../${path}`, import.meta.url)
// npm packs no file of this ending.
const STAMP = inRoot('dist/sources.orig')

const sourcesIn = (folder) =>
  readdirSync(inRoot(folder), { recursive: true })
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => `${folder}/${name}`)

export const hashSources = () =>
  [...sourcesIn('src'), ...sourcesIn('scripts'), 'package.json', 'package-lock.json', 'tsconfig.json']
    .sort()
    .filter((path) => existsSync(inRoot(path)))
    .reduce((hash, path) => hash.update(`${path}\0`).update(readFileSync(inRoot(path))), createHash('sha256'))
    .digest('hex')

export const stamp = (hash) => writeFileSync(STAMP, hash)

export const isBuilt = () => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hashSources()
