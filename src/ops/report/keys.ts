import { fail, show } from '../../core/errors.js'
import { note, type Step } from '../../core/state.js'
import { addNotes } from '../../layout/flow/regions.js'
import type { Entry } from '../../layout/report/model.js'
import { isNear } from '../read/reader.js'
import type { GivenReport } from './options.js'

/** What the records so far have shown of the keys that a report names. */
export interface Keys {
  readonly named: readonly string[]
  readonly missing: readonly string[]
  /** The other fields of the first record; undefined before there is one. */
  readonly unused: readonly string[] | undefined
}

export const keysOf = ({ columns = [], groupBy = [] }: GivenReport): Keys => {
  const named = [...columns.map(({ key }) => key), ...groupBy.map(({ by }) => by)].filter(
    (key) => typeof key === 'string',
  )
  const missing = named.filter((key) => !columns.some((column) => column.key === key && column.ifEmpty))
  return { named, missing, unused: undefined }
}

export const seenIn = ({ named, missing, unused }: Keys, entries: readonly Entry[]): Keys => ({
  named,
  missing: missing.filter((key) => !entries.some(({ record }) => key in record)),
  unused: unused ?? (entries[0] && Object.keys(entries[0].record).filter((key) => !named.includes(key))),
})

const withoutDigits = (key: string): string => key.replace(/\d/g, '')

/** Warns of the keys that no record has. They may be optional, but one that is nearly that of an unused field is a slip. */
export const checkKeys =
  ({ missing, unused }: Keys): Step =>
  (state) =>
    addNotes(
      state,
      (unused ? missing : []).map((key) => {
        const near = unused?.find((known) => isNear(known, key) && withoutDigits(known) !== withoutDigits(key))
        const what = `No record has the key ${show(key)}.`
        if (near !== undefined) fail('argument', what, `Did you mean ${show(near)}? If not, give its column ifEmpty.`)
        return note(state, 'unused', what, 'Check it, or give its column ifEmpty.')
      }),
    )
