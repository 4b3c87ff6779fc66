// Operators, resources, graphics states, forms and transparency.
import { outputSpaceOf } from './colours.js'
import { contentOf, faultsOf } from './content.js'
import { iso32000, rule, rulesFor } from './rule.js'
import { isDictionary, isOneOf, listOf } from './tokens.js'

const used = (kind) => rulesFor((file) => contentOf(file)[kind])
const stateRule = used('states')
const xObjectRule = used('xObjects')

/** Each halftone with the ink that it is for, if it is part of a set. */
const halftonesOf = (file) =>
  [...contentOf(file).states]
    .map(({ HT }) => HT)
    .filter(isDictionary)
    .flatMap((halftone) => [[undefined, halftone], ...Object.entries(halftone.HalftoneType === 5 ? halftone : {})])
    .filter(([, halftone]) => isDictionary(halftone))

const halftoneRule = (ids, message, breaks) =>
  rule(ids, message, (file) => halftonesOf(file).some(([ink, halftone]) => breaks(halftone, ink)))

const isProcessInk = isOneOf('Cyan Magenta Yellow Black')
const isIntent = isOneOf('Perceptual Saturation RelativeColorimetric AbsoluteColorimetric')
const isOpaqueMode = isOneOf('Normal Compatible')
const isBlendMode =
  isOneOf(`Normal Compatible Multiply Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight
  Difference Exclusion Hue Saturation Color Luminosity`)
const holdsPostScript = (object) => object.Subtype2 === 'PS' || 'PS' in object

export const graphicsRules = [
  rule({ A1: '6.2.10-1', A23: '6.2.2-1' }, 'An operator is unknown', faultsOf('operators')),
  rule({ A23: '6.2.2-2' }, 'A stream uses resources that it does not list itself', faultsOf('borrowedResources')),
  rule({ all: iso32000('7.8.3-1') }, 'A resource is missing', faultsOf('missingResources')),
  rule({ all: iso32000('8.4.2-1') }, 'Saves and restores do not pair up', faultsOf('saves')),
  rule({ all: iso32000('14.6.1-1') }, 'Marked content, text objects and paths overlap', faultsOf('nesting')),
  rule({ A1: '6.1.12-8', A23: '6.1.13-8' }, 'Saves go over 28 deep', (file) => contentOf(file).deepestSave > 28),
  used('intents')({ A1: '6.2.9-1', A23: '6.2.6-1' }, 'A rendering intent is unknown', (intent) => !isIntent(intent)),

  stateRule({ A1: '6.2.8-1', A23: '6.2.5-1' }, 'A graphics state has TR', (state) => 'TR' in state),
  stateRule(
    { A1: '6.2.8-2', A23: '6.2.5-2' },
    'A graphics state has a TR2 of its own',
    ({ TR2 = 'Default' }) => TR2 !== 'Default',
  ),
  stateRule({ A23: '6.2.5-3' }, 'A graphics state has HTP', (state) => 'HTP' in state),
  halftoneRule(
    { A23: '6.2.5-4' },
    'A halftone is of a forbidden type',
    ({ HalftoneType }) => ![1, 5].includes(HalftoneType),
  ),
  halftoneRule({ A23: '6.2.5-5' }, 'A halftone has a name', (halftone) => 'HalftoneName' in halftone),
  halftoneRule(
    { A23: '6.2.5-6' },
    'Halftones of spot inks, and no others, need a transfer function',
    (halftone, ink) => ink !== 'Default' && 'TransferFunction' in halftone === (ink === undefined || isProcessInk(ink)),
  ),

  xObjectRule({ A1: '6.2.4-2' }, 'An XObject has OPI', (object) => 'OPI' in object),
  xObjectRule({ A1: '6.2.5-1' }, 'A form holds PostScript', holdsPostScript),
  xObjectRule(
    { A23: '6.2.9-1' },
    'A form holds PostScript or OPI',
    (object) => object.Subtype === 'Form' && (holdsPostScript(object) || 'OPI' in object),
  ),
  xObjectRule(
    { A1: '6.2.6-1', A23: '6.2.9-2', UA: '7.20-1' },
    'A form stands for a page of another file',
    (object) => 'Ref' in object,
  ),
  xObjectRule({ A1: '6.2.7-1', A23: '6.2.9-3' }, 'An XObject is PostScript', ({ Subtype }) => Subtype === 'PS'),

  stateRule({ A1: '6.4-1' }, 'A graphics state has a soft mask', ({ SMask = 'None' }) => SMask !== 'None'),
  xObjectRule({ A1: '6.4-2' }, 'An image has a soft mask', (object) => 'SMask' in object),
  used('groups')({ A1: '6.4-3' }, 'There is a transparency group', ({ Group }) => Group.S === 'Transparency'),
  stateRule({ A1: '6.4-4' }, 'Colours are blended', ({ BM }) => !listOf(BM).every(isOpaqueMode)),
  stateRule({ A1: '6.4-5' }, 'Strokes are not opaque', ({ CA = 1 }) => CA !== 1),
  stateRule({ A1: '6.4-6' }, 'Fills are not opaque', ({ ca = 1 }) => ca !== 1),
  stateRule({ A23: '6.2.10-1' }, 'A blend mode is unknown', ({ BM }) => !listOf(BM).every(isBlendMode)),
  used('transparentPages')(
    { A23: '6.2.10-2' },
    'Transparency has no colour space to blend in',
    (page, file) => !outputSpaceOf(file) && !page.Group?.CS,
  ),
]
