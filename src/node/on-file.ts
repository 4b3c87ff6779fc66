import { describeThrown, explaining } from '../core/errors.js'
import { isError } from '../core/realms.js'

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is no folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
}

export const codeOf = (thrown: unknown): string => (isError(thrown) && 'code' in thrown ? String(thrown.code) : '')

/** Runs `work` on a file, and says in plain words why the system refused it. */
export const onFile = <A>(path: string, action: 'read' | 'written', work: () => A): A =>
  explaining(work, (cause) => ({
    kind: 'io',
    what: `${path} cannot be ${action}: ${REASONS[codeOf(cause)] ?? describeThrown(cause)}.`,
    hint: 'Check the path.',
    cause,
  }))
