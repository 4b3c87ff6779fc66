import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, parse, relative, sep } from 'node:path'
import { fail } from '../../core/errors.js'
import { isWithin } from '../convert/local-files.js'
import { mapPaths } from '../convert/settings.js'
import { sourcesOf } from '../convert/sources.js'
import { filesBelow } from '../fonts/folders.js'
import { onFile } from '../on-file.js'
import { version } from '../version.js'
import type { Plan } from './plan.js'

/** A plan with all the files that it needs. Its paths count from a folder above them all, so it is the same anywhere. */
export interface Kit {
  readonly version: string
  readonly plan: Plan
  readonly files: ReadonlyMap<string, Uint8Array>
}

const mapPlan = (plan: Plan, move: (path: string) => string): Plan => ({
  ...plan,
  template: move(plan.template),
  settings: mapPaths(plan.settings, move),
})

/** `included` are files and folders that the template does not name itself. */
export const packKit = (plan: Plan, included: readonly string[]): Kit => {
  const paths = [...new Set([...sourcesOf([plan.template], plan.settings), ...filesBelow(included)])].sort()
  let root = dirname(plan.template)
  for (const path of [...paths, ...plan.settings.allowRead])
    while (!isWithin(root, path) && root !== dirname(root)) root = dirname(root)
  // On Windows a font may be on another drive.
  const inKit = (path: string): string =>
    relative(isWithin(root, path) ? root : parse(path).root, path)
      .split(sep)
      .join('/')
  return {
    version: version(),
    plan: mapPlan(plan, inKit),
    files: new Map(paths.map((path) => [inKit(path), onFile(path, 'read', () => readFileSync(path))])),
  }
}

/** Writes the files into an empty folder, and gives the plan that uses them. */
export const unpackKit = (kit: Kit, folder: string): Plan => {
  if (kit.version !== version())
    fail(
      'version',
      `A worker has foldpdf ${version()}, and the batch ${kit.version}.`,
      'Install one version everywhere.',
    )
  const inFolder = (path: string): string =>
    isWithin(folder, join(folder, path))
      ? join(folder, path)
      : fail('io', `${path} is outside the batch's files.`, 'Check who writes to the queue.')
  for (const [name, bytes] of kit.files)
    onFile(inFolder(name), 'written', () => {
      mkdirSync(dirname(inFolder(name)), { recursive: true })
      writeFileSync(inFolder(name), bytes)
    })
  const plan = mapPlan(kit.plan, inFolder)
  for (const allowed of plan.settings.allowRead) mkdirSync(allowed, { recursive: true })
  return plan
}

/** Of digests, and not of foldpdf: to change it makes every file of every output folder again. */
const DIGEST_VERSION = '0.1.0'

/** A function that tells kits and records apart. */
export const digester = ({ plan, files }: Kit): ((record: unknown) => string) => {
  // Where the header is shows in the records, so a folder resumes though that has to be given now.
  const settings = { ...plan.settings, headerRow: undefined }
  const common = createHash('sha256').update(JSON.stringify([DIGEST_VERSION, plan.template, settings]))
  for (const [name, bytes] of files) common.update(`${name}\0${bytes.length}\0`).update(bytes)
  return (record) => common.copy().update(JSON.stringify(record)).digest('base64url').slice(0, 22)
}
