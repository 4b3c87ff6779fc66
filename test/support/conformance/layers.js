// Optional content.
import { repeated, rule, rulesFor } from './rule.js'
import { listOf } from './tokens.js'

const configurationsOf = ({ catalog: { OCProperties } }) => [
  ...listOf(OCProperties?.D),
  ...listOf(OCProperties?.Configs),
]
const configurationRule = rulesFor(configurationsOf)

export const layerRules = [
  rule({ A1: '6.1.13-1' }, 'The document has layers', ({ catalog }) => 'OCProperties' in catalog),
  configurationRule(
    { A23: '6.9-1', UA: '7.10-1' },
    'A configuration of layers has no name',
    ({ Name }, file) => !file.text(Name),
  ),
  rule({ A23: '6.9-2' }, 'Configurations of layers share a name', (file) =>
    repeated(configurationsOf(file).flatMap(({ Name }) => file.text(Name) ?? [])),
  ),
  configurationRule(
    { A23: '6.9-3' },
    'The order of layers leaves one out',
    ({ Order }, { catalog }) =>
      Order && listOf(catalog.OCProperties.OCGs).some((layer) => !Order.flat(Infinity).includes(layer)),
  ),
  configurationRule({ A23: '6.9-4', UA: '7.10-2' }, 'Layers switch by themselves', ({ AS }) => AS),
]
