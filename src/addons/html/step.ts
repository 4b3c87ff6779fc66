import type { Mark } from '../../core/content-op.js'
import type { Metadata } from '../../core/metadata.js'
import { updateSettings } from '../../core/settings.js'
import { note, type State, type Step } from '../../core/state.js'
import { addNotes, endBlock, startText } from '../../kit.js'
import { addElement } from '../css/element.js'
import { withOwnFontAsFallback } from '../css/families.js'
import { anchorBlock, pageBreak, stacked, type Block } from './blocks.js'
import { roomOf } from './box-values.js'
import type { Job } from './context.js'
import type { HtmlDocument } from './document.js'
import { contentOf, elementBlock, insideOf } from './flow.js'
import { namesAt } from './links.js'
import { looksOf, type Warn } from './looks.js'
import { marginIn } from './margins.js'
import { Meter } from './meter.js'
import type { GivenOptions } from './options.js'
import { holding } from './placing.js'

/** Beyond these, further kinds of warning would tell nothing new. */
const MOST_WARNINGS = 200

const build = (
  name: Job['name'],
  document: HtmlDocument,
  given: GivenOptions,
  state: State,
): readonly [Block, Mark[], Meter] => {
  const meter = new Meter(document.budget.fork())
  const warnings = new Map<string, Mark>()
  const warn: Warn = (kind, what, hint) => {
    if (!warnings.has(kind) && warnings.size < MOST_WARNINGS) warnings.set(kind, note(state, 'unsupported', what, hint))
  }
  for (const what of document.unsupported)
    warn(what, `${what} is not supported, and is ignored.`, 'The manual lists what is.')
  const looks = looksOf(document, state, given.fonts ?? new Map(), warn, meter.budget)
  const notes = { referred: new Set(document.notes.values()), set: new Set<never>() }
  const anchors: Job['anchors'] = { passed: new Set(), wanted: new Set() }
  const job: Job = {
    name,
    document,
    given,
    looks,
    warn,
    meter,
    notes,
    anchors,
    contentOf,
    blockOf: elementBlock,
    insideOf,
    pins: { count: 0 },
  }
  const block = contentOf(
    { job, element: addElement(undefined, '', new Map(), 1), look: looks.root, parent: looks.root, link: undefined },
    [document.root],
  )
  // A link to something that is not drawn leads to the start.
  const hidden = [...anchors.wanted].flatMap((element) => namesAt(job, element)).map(anchorBlock)
  // On pages, pins that nothing holds count from the margins.
  const step: Step = (inner) =>
    (job.pins.count > 0 && inner.container.kind === 'scratch' ? holding(block.step) : block.step)(inner)
  return [stacked([...hidden, { ...block, step }]), [...warnings.values()], meter]
}

/** What the document has been told already stands. */
const described = (state: State, metadata: Metadata, lang: string | undefined): State =>
  state.container.kind !== 'pages' || (Object.keys(metadata).length === 0 && !lang)
    ? state
    : updateSettings(state, (settings) => {
        settings.metadata = { ...metadata, ...settings.metadata }
        settings.lang ??= lang
      })

export const documentStep = (
  name: Job['name'],
  document: HtmlDocument,
  given: GivenOptions,
  metadata: Metadata,
): Step => {
  const lang = /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.exec(document.root.attributes.get('lang') ?? '')?.[0]
  // Keeps, tables and contents run a step several times, and its blocks depend only on these.
  let last: (Pick<State, 'style' | 'families' | 'unit'> & { readonly built: ReturnType<typeof build> }) | undefined
  return (start) => {
    const { style, families, unit, settings } = start
    if (last?.style !== style || last.families !== families || last.unit !== unit)
      last = { style, families, unit, built: build(name, document, given, start) }
    const [block, warnings, meter] = last.built
    const state = startText(
      withOwnFontAsFallback(described(start, { ...document.metadata, ...metadata }, lang)),
      marginIn(block.before, roomOf(start)),
    )
    const end = meter.watching(addNotes(block.breaksBefore ? pageBreak(state) : state, warnings), block.step)
    const after = block.isEmpty ? end : endBlock(startText(end, 0), Math.max(0, marginIn(block.after, roomOf(end))))
    return { ...after, settings: { ...after.settings, fallbackFonts: settings.fallbackFonts } }
  }
}
