import { chooseFont } from '../../assets/fonts/families.js'
import { standardFont } from '../../assets/fonts/standard.js'
import { spellingFor } from '../../assets/shaping/stand-ins.js'
import { clusterPattern, continuesCluster } from '../../assets/shaping/unicode.js'
import { inCapitals } from '../../assets/shaping/word.js'
import type { Note } from '../../core/content-op.js'
import { fail, show } from '../../core/errors.js'
import type { Font, FontChoice } from '../../core/font.js'
import { note, type State } from '../../core/state.js'
import { tagOf, type Tag } from '../../core/tag.js'
import { LATIN, type Run, type Setting, type Span } from '../../core/text.js'
import { chooseFonts, EMOJI, hasAll, UNPRINTABLE, type Stretch } from './choose-fonts.js'
import { keepClustersWhole } from './whole-clusters.js'

/** Text whose every character has a font, and what there is to warn of. */
export interface Itemized {
  readonly runs: readonly Run[]
  readonly notes: readonly Note[]
}

const NO_NOTES: readonly Note[] = []

const codeOf = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`

const describe = ({ settings: { fallbackFonts } }: State, font: Font, cluster: string): string => {
  const subject = fallbackFonts.length > 0 ? `${font.name} and the fallback fonts have` : `${font.name} has`
  return `${subject} no glyph for ${show(cluster)} (${Array.from(cluster).slice(0, 4).map(codeOf).join(' ')})`
}

const wordAround = (text: string, at: number): string => {
  const before = text.slice(Math.max(0, at - 20), at).split(/\s/)
  return `${before.at(-1) ?? ''}${text.slice(at, at + 20).split(/(?<!^)\s/)[0] ?? ''}`
}

const remedyFor = (cluster: string): string => {
  if (cluster.startsWith('\uFFFD'))
    return 'This character marks bytes that could not be decoded: check the encoding of the text'
  if (UNPRINTABLE.test(cluster)) return 'Take control characters and lone surrogates out of the text'
  return 'Add a font that has it with addFont and name it in setFont or setFallbackFonts'
}

/** Fails, or gives the text and the font that replace a missing cluster. */
const replace = (
  state: State,
  span: Span,
  { text, start }: Stretch,
  own: FontChoice,
  notes: Map<string, Note>,
): [string, FontChoice] => {
  const missing = describe(state, own.font, text)
  if (state.settings.missingGlyph === 'error')
    fail(
      'glyph',
      `${missing} in ${show(wordAround(span.text, start))}.`,
      `${remedyFor(text)}, or pass { missingGlyph: 'replace' } to createDoc.`,
    )
  notes.set(missing, note(state, 'glyph', `${missing}, so it is replaced.`, `${remedyFor(text)}.`))
  const sign = ['\uFFFD', '?'].find((candidate) => hasAll(own.font, candidate))
  return sign ? [sign, own] : ['?', { ...own, font: standardFont('Helvetica') }]
}

const CAPITALS: Setting = { ...LATIN, capitals: true }

/** Where a font has no small capitals, its lower case becomes runs of their own, of capitals at a smaller size. */
const pushSmallCaps = (run: Run, into: Run[]): void => {
  let [text, setting] = ['', LATIN]
  for (const [cluster] of run.text.matchAll(clusterPattern())) {
    const capital = inCapitals(cluster, run.lang)
    const wanted = capital !== cluster && spellingFor(run.choice.font.face, capital) ? CAPITALS : LATIN
    if (wanted !== setting && text !== '') into.push({ ...run, text, setting })
    text = wanted === setting ? text + cluster : cluster
    setting = wanted
  }
  into.push({ ...run, text, setting })
}

type TaggedSpan = Span & Pick<Run, 'tag'>

const pushRun = (
  state: State,
  span: TaggedSpan,
  text: string,
  choice: FontChoice,
  main: FontChoice,
  into: Run[],
): void => {
  const { style, link, inset, tag } = span
  const run = { text, style, link, inset, choice, main, lang: style.lang ?? state.settings.lang, setting: LATIN, tag }
  if (style.typography.smallCaps && !choice.font.face.hasFeature?.('smcp')) pushSmallCaps(run, into)
  else into.push(run)
}

type Notes = Map<string, Note>

const pushRuns = (state: State, span: TaggedSpan, before: Run | undefined, into: Run[], notes: () => Notes): void => {
  const { text, style } = span
  const main = chooseFont(state.families, style.font, style)
  const mayFallBack = state.settings.fallbackFonts.length > 0 && (EMOJI.test(text) || continuesCluster(text))
  if (span.inset || (!mayFallBack && hasAll(main.font, text))) pushRun(state, span, text, main, main, into)
  else
    for (const stretch of chooseFonts(state, text, style, main, before?.choice.font))
      if (stretch.choice) pushRun(state, span, stretch.text, stretch.choice, main, into)
      else pushRun(state, span, ...replace(state, span, stretch, main, notes()), main, into)
}

/** A leader is drawn in one font: that of its first character that is no space. */
const withLeaders = (state: State, run: Run, notes: () => Notes): Run => {
  const runFor = (text: string): Run | undefined => {
    const parts: Run[] = []
    pushRuns(state, { text, style: run.style, link: undefined, tag: run.tag }, undefined, parts, notes)
    const first = parts.find((part) => part.text.trim() !== '')
    const whole = parts.map((part) => part.text).join('')
    return first && { ...first, text: spellingFor(first.choice.font.face, whole) ? whole : first.text }
  }
  const texts = run.style.typography.tabStops.flatMap(({ leader }) => leader ?? [])
  return { ...run, leaders: new Map(texts.map((text) => [text, runFor(text)])) }
}

/** The spans of one link are one element. */
const tagFor = ({ link, refers }: Span, block: Tag | undefined, before: Run | undefined): Tag | undefined => {
  if (!link) return refers ? tagOf('Reference', block) : block
  return link === before?.link && before.tag?.parent === block ? before.tag : tagOf('Link', block)
}

/**
 * Cuts spans into runs of one font each. This is the only step of the pipeline that can refuse a text.
 * `before` is the run that they follow, if any.
 */
export const itemize = (state: State, spans: readonly Span[], block: Tag | undefined, before?: Run): Itemized => {
  const runs: Run[] = []
  let notes: Notes | undefined
  const notesSoFar = (): Notes => (notes ??= new Map<string, Note>())
  for (const span of spans.length > 1 ? keepClustersWhole(spans) : spans) {
    const [{ text, style, link, inset }, last] = [span, runs.at(-1) ?? before]
    pushRuns(state, { text, style, link, inset, tag: tagFor(span, block, last) }, last, runs, notesSoFar)
  }
  runs.forEach((run, at) => {
    if (run.style.typography.tabStops.length > 0 && run.text.includes('\t'))
      runs[at] = withLeaders(state, run, notesSoFar)
  })
  return { runs, notes: notes ? [...notes.values()] : NO_NOTES }
}
