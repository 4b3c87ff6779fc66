import { describeThrown, explaining, type Problem } from '../core/errors.js'
import { isError } from '../core/realms.js'

const REASONS: Readonly<Record<string, readonly [reason: string, hint?: string]>> = {
  ENOENT: ['there is no such file or folder'],
  ENOTDIR: ['a part of its path is no folder'],
  EISDIR: ['it is a folder'],
  EACCES: ['permission is denied'],
  EPERM: ['permission is denied'],
  EROFS: ['the disk is read-only'],
  ENOSPC: ['the disk is full', 'Make room on it.'],
  EDQUOT: ['the disk quota is used up', 'Make room on the disk.'],
  EFBIG: ['the file is too large for the system (EFBIG)', 'Raise the limit on file size, which ulimit -f shows.'],
  EPIPE: ['the pipe was closed (EPIPE)', 'Check what reads it.'],
}

export const codeOf = (thrown: unknown): string => (isError(thrown) && 'code' in thrown ? String(thrown.code) : '')

type Action = 'read' | 'written'

/** Says in plain words why the system refused a file. */
export const fileProblem = (path: string, action: Action, cause: unknown): Problem<'io'> => {
  const [reason, hint = 'Check the path.'] = REASONS[codeOf(cause)] ?? [describeThrown(cause)]
  return { kind: 'io', what: `${path} cannot be ${action}: ${reason}.`, hint, cause }
}

export const onFile = <A>(path: string, action: Action, work: () => A): A =>
  explaining(work, (cause) => fileProblem(path, action, cause))
