// Output intents, ICC profiles and colour spaces.
import { isDeepStrictEqual } from 'node:util'
import { contentOf, faultsOf } from './content.js'
import { once } from './file.js'
import { iso32000, rule, rulesFor } from './rule.js'
import { isDictionary, isOneOf, listOf } from './tokens.js'

const CHANNELS = { GRAY: 1, RGB: 3, Lab: 3, CMYK: 4 }

/** The header of a profile (ICC.1, 7.2). */
const headerOf = once((stream, file) => {
  const bytes = file.data(stream)
  const field = (at) => bytes.toString('latin1', at, at + 4).trim()
  return field(36) === 'acsp' ? { version: bytes[8], kind: field(12), space: field(16) } : {}
})

const intentsOf = (file) => listOf(file.catalog.OutputIntents)
const outputProfilesOf = (file) => intentsOf(file).flatMap(({ DestOutputProfile }) => DestOutputProfile ?? [])

export function outputSpaceOf(file) {
  const intent = intentsOf(file).find(({ S, DestOutputProfile }) => S === 'GTS_PDFA1' && DestOutputProfile)
  return intent && headerOf(intent.DestOutputProfile, file).space
}

const spacesOf = (family) => (file) => [...contentOf(file).spaces].filter(([name]) => name === family)
const inputProfilesOf = (file) => spacesOf('ICCBased')(file).map(([, profile]) => profile)

const isUnfit = (isKind, isSpace) => (profile, file, standard) => {
  const { version, kind, space } = headerOf(profile, file)
  return !isKind(kind) || !isSpace(space) || version > (standard === 'PDF/A-1b' ? 2 : 4)
}

const deviceRule = (ids, space, fits) =>
  rule(
    ids,
    `${space} is used without an output intent for it`,
    (file) => !fits(outputSpaceOf(file)) && faultsOf(space)(file),
  )

/** A value with the data of its streams, so that copies compare as equal. */
function spelledOut(value, file) {
  if (Array.isArray(value)) return value.map((item) => spelledOut(item, file))
  if (!isDictionary(value)) return value
  const keys = Object.keys(value).filter((key) => key !== 'Length' && key !== 'Filter')
  return [file.data(value), keys.sort().map((key) => [key, spelledOut(value[key], file)])]
}

function inksWithTwoMeanings(file) {
  const first = new Map()
  return spacesOf('Separation')(file).flatMap(([, ink, ...rest]) => {
    const meaning = spelledOut(rest, file)
    if (!first.has(ink)) first.set(ink, meaning)
    return isDeepStrictEqual(first.get(ink), meaning) ? [] : ink
  })
}

const needsNoEntry = isOneOf('Cyan Magenta Yellow Black None')
const deviceNRule = rulesFor(spacesOf('DeviceN'))
const allProfilesRule = rulesFor((file) => [...outputProfilesOf(file), ...inputProfilesOf(file)])

export const colourRules = [
  rulesFor(outputProfilesOf)(
    { A1: '6.2.2-1', A23: '6.2.3-1' },
    'The output profile is of the wrong class, space or version',
    isUnfit(isOneOf('prtr mntr'), isOneOf('GRAY RGB CMYK')),
  ),
  rule(
    { A1: '6.2.2-2', A23: '6.2.3-2' },
    'The output intents have different profiles',
    (file) => new Set(outputProfilesOf(file)).size > 1,
  ),
  rulesFor(intentsOf)(
    { A23: '6.2.3-3' },
    'An output intent points to a profile elsewhere',
    (intent) => intent.S === 'GTS_PDFX' && intent.DestOutputProfileRef,
  ),
  rulesFor(inputProfilesOf)(
    { A1: '6.2.3.2-1', A23: '6.2.4.2-1' },
    'A profile is of the wrong class, space or version',
    isUnfit(isOneOf('prtr mntr scnr spac'), isOneOf('GRAY RGB CMYK Lab')),
  ),
  allProfilesRule(
    { A1: '6.2.3.2-2', A23: iso32000('8.6.5.5-1') },
    'N is not the number of channels of the profile',
    (profile, file) => !profile.N || profile.N !== CHANNELS[headerOf(profile, file).space],
  ),
  rule({ A23: '6.2.4.2-2' }, 'Calibrated CMYK overprints in mode 1', faultsOf('overprint')),
  deviceRule({ A1: '6.2.3.3-1', A23: '6.2.4.3-2' }, 'DeviceRGB', (space) => space === 'RGB'),
  deviceRule({ A1: '6.2.3.3-2', A23: '6.2.4.3-3' }, 'DeviceCMYK', (space) => space === 'CMYK'),
  deviceRule({ A1: '6.2.3.3-3', A23: '6.2.4.3-4' }, 'DeviceGray', Boolean),
  deviceNRule({ A1: '6.1.12-9' }, 'A colour space has over 8 inks', ([, inks]) => inks.length > 8),
  deviceNRule({ A23: '6.1.13-9' }, 'A colour space has over 32 inks', ([, inks]) => inks.length > 32),
  deviceNRule({ A23: '6.2.4.4-1' }, 'A spot ink is not described among the Colorants', ([, inks, , , attributes]) =>
    inks.some(
      (ink) => !needsNoEntry(ink) && !attributes?.Colorants?.[ink] && !attributes?.Process?.Components?.includes(ink),
    ),
  ),
  rule({ A23: '6.2.4.4-2' }, 'One ink is defined in two ways', inksWithTwoMeanings),
]
