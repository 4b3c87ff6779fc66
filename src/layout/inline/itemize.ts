import { chooseFont } from '../../assets/fonts/families.js'
import { spellingFor } from '../../assets/fonts/shaping.js'
import { standardFont } from '../../assets/fonts/standard.js'
import { fail, show } from '../../core/errors.js'
import type { Font, FontChoice } from '../../core/font.js'
import { note, type Note, type State } from '../../core/state.js'
import type { Run, Span } from '../../core/style.js'

/** Text whose every character has a font, and what there is to warn of. */
export interface Itemized {
  readonly runs: readonly Run[]
  readonly notes: readonly Note[]
}

const NO_NOTES: readonly Note[] = []

/** Layout draws no glyph for a line end or a tab. */
const isControl = (code: number): boolean => code === 0x0a || code === 0x09

const hasAll = ({ face }: Font, text: string): boolean => {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (!isControl(code) && (code < 0x20 || !face.has(code))) return false
  }
  return true
}

/** A line end, a tab, or a character with its marks: the least that must come from one font. */
const CLUSTERS = /[\n\t]|[^][\p{M}\u1160-\u11FF]*/gu
const UNPRINTABLE = /[\p{Cc}\p{Cs}]/u
const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC]/

const codeOf = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`

const describe = (font: Font, cluster: string): string =>
  `${font.name} has no glyph for ${show(cluster)} (${Array.from(cluster).slice(0, 4).map(codeOf).join(' ')})`

const wordAround = (text: string, at: number): string => {
  const before = text.slice(Math.max(0, at - 20), at).split(/\s/)
  return `${before.at(-1) ?? ''}${text.slice(at, at + 20).split(/(?<!^)\s/)[0] ?? ''}`
}

const remedyFor = (cluster: string): string => {
  if (cluster.startsWith('\uFFFD'))
    return 'This character marks bytes that could not be decoded: check the encoding of the text'
  if (UNPRINTABLE.test(cluster)) return 'Take control characters and lone surrogates out of the text'
  return 'Add a font that has it with addFont and choose it with setFont'
}

const replacement = (choice: FontChoice): Pick<Run, 'text' | 'choice'> => {
  const text = ['\uFFFD', '?'].find((candidate) => hasAll(choice.font, candidate))
  return text ? { text, choice } : { text: '?', choice: { ...choice, font: standardFont('Helvetica') } }
}

/** The slow way, for a span with a character that its font does not have as it stands. */
const itemizeClusters = (state: State, span: Span, choice: FontChoice, runs: Run[], notes: Note[]): void => {
  const warned = new Set<string>()
  let text = ''
  for (const { 0: cluster, index } of span.text.matchAll(CLUSTERS)) {
    const spelling = isControl(cluster.charCodeAt(0))
      ? cluster
      : !UNPRINTABLE.test(cluster) && spellingFor(choice.font, cluster)
    if (spelling) {
      text += spelling
      continue
    }
    if (state.settings.missingGlyph === 'error')
      fail(
        'glyph',
        `${describe(choice.font, cluster)} in ${show(wordAround(span.text, index))}.`,
        `${remedyFor(cluster)}, or pass { missingGlyph: 'replace' } to createDoc.`,
      )
    if (!warned.has(cluster))
      notes.push(
        note(state, 'glyph', `${describe(choice.font, cluster)}, so it is replaced.`, `${remedyFor(cluster)}.`),
      )
    warned.add(cluster)
    runs.push({ ...span, text, choice }, { ...span, ...replacement(choice) })
    text = ''
  }
  runs.push({ ...span, text, choice })
}

/** Cuts spans into runs of one font each. This is the only step of the pipeline that can refuse a text. */
export const itemize = (state: State, spans: readonly Span[]): Itemized => {
  const runs: Run[] = []
  const notes: Note[] = []
  for (const span of spans) {
    const { text, style, link } = span
    const choice = chooseFont(state.families, style.font, style.bold, style.italic)
    if (hasAll(choice.font, text)) runs.push({ text, style, link, choice })
    else itemizeClusters(state, span, choice, runs, notes)
    if (RIGHT_TO_LEFT.test(text))
      notes.push(
        note(
          state,
          'unsupported',
          'Right-to-left text is shaped, but its words are set from left to right.',
          'Check the order of the words.',
        ),
      )
  }
  return { runs, notes: notes.length > 0 ? notes : NO_NOTES }
}
