import { looseName } from '../../addons/data/cells.js'
import { oneOf, refuse } from '../../ops/read/reader.js'
import type { Plan } from '../batch/plan.js'
import type { TableReading } from '../batch/table-records.js'
import { decode } from '../convert/decode.js'
import { kindOf, readInput } from '../convert/input.js'
import type { BATCH_FLAGS, Given } from './flags.js'
import { optional } from './read-settings.js'

const columnType = (text: string): TableReading['types'][number] => {
  const [, name, type] = /^(.+)=(date|text)$/.exec(text) ?? []
  return name ? [name, type === 'date' ? type : 'text'] : refuse(text, '--column', 'NAME=date or NAME=text')
}

/** A module can use any column. Any other template uses only those that it names. */
const usedBy = ({ template, settings }: Plan, fileName = ''): TableReading['isUsed'] => {
  const input = readInput(template)
  const kind = settings.from ?? kindOf(input)
  if (kind === 'module') return () => true
  const text = [decode(input.bytes, settings.encoding), settings.header, settings.footer, fileName].join('\n')
  // Templates of elements have no placeholders, and {{= gives them other signs.
  const hasOwnSigns = kind === 'json' || kind === 'csv' || text.includes('{{=')
  const names = looseName(hasOwnSigns ? text : (text.match(/\{\{[^]*?\}\}/g) ?? []).join())
  return (name) => names.includes(looseName(name))
}

export const readTableFlags = (flags: Given<typeof BATCH_FLAGS>, plan: Plan): Omit<TableReading, 'warn'> => ({
  types: flags.column?.map(columnType) ?? [],
  unitsRow: optional(flags['units-row'], '--units-row', oneOf(['skip', 'keep'])),
  totalsRow: optional(flags['totals-row'], '--totals-row', oneOf(['skip', 'keep'])),
  isUsed: usedBy(plan, flags.name),
})
