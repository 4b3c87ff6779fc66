import { bidiLevels } from '../../assets/shaping/bidi.js'
import { continuesCluster, scriptOf } from '../../assets/shaping/unicode.js'
import { OBJECT, type Run } from '../../core/text.js'

/** What the text of a paragraph cannot tell. */
export interface Context {
  /** Whether it goes on from earlier lines, which ran from left to right. */
  readonly continues?: boolean
  readonly vertical?: boolean
}

/** Latin letters, and the marks, punctuation and signs that go with them. */
const LATIN_ONLY = /^[\0-\u036F\u1E00-\u1EFF\u2000-\u200E\u2010-\u2029\u202F-\u2065\u20A0-\u20CF]*$/

/** The blocks of right-to-left scripts, and the controls that open a level. */
const MAY_REORDER = /[\u0590-\u08FF\u200F\u202A-\u202E\u2066-\u2069\uFB1D-\uFDFF\uFE70-\uFEFE\uD802\uD803\uD83A\uD83B]/

export const mayReorder = ({ text, style }: Run): boolean =>
  style.typography.direction === 'rtl' || MAY_REORDER.test(text)

/** The chief ranges that are U, Tu or Tr in Unicode's VerticalOrientation.txt (UAX #50). */
const UPRIGHT =
  /[\xA7\xA9\xAE\xB1\xD7\xF7\u1100-\u11FF\u2020\u2021\u2030\u203B\u203C\u2047-\u2049\u2100-\u2109\u2116\u2121\u2150-\u218F\u2460-\u24FF\u25A0-\u2767\u2776-\u2793\u2B12-\u2B2F\u2B50-\u2B59\u2E80-\uA4CF\uAC00-\uD7FF\uE000-\uFAFF\uFE10-\uFE1F\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE7\u{1B000}-\u{1B2FF}\u{1F000}-\u{1FAFF}\u{20000}-\u{3FFFF}]/u

/** For each code unit: twice its level, and one more in a right-to-left paragraph. Each line end starts a paragraph. */
const resolveLevels = (runs: readonly Run[], text: string, continues: boolean): Uint8Array => {
  const resolved = new Uint8Array(text.length)
  if (!runs.some(mayReorder)) return resolved
  let [start, runEnd] = [0, 0]
  for (const run of runs) {
    runEnd += run.text.length
    while (start < runEnd) {
      const end = text.indexOf('\n', start) + 1 || text.length
      const direction = continues && start === 0 ? 'ltr' : run.style.typography.direction
      const { levels, rtl } = bidiLevels(text.slice(start, end), direction)
      resolved.set(
        levels.map((level) => 2 * level + Number(rtl)),
        start,
      )
      start = end
    }
  }
  return resolved
}

/** Japanese changes between these within a word, and a font shapes them alike. */
const joint = (script: string): string => (script === 'Hira' || script === 'Kana' ? 'Hani' : script)

/** Of the paragraph that starts at `from`. */
const firstScript = (text: string, from: number): string => {
  for (let at = from; at < text.length && text[at] !== '\n'; at++) {
    const script = scriptOf(text.codePointAt(at) ?? 0)
    if (script !== '') return joint(script)
  }
  return 'Latn'
}

/** Cuts runs where the bidi level, the script or the orientation changes. A sign has the script of the text before it. */
export const segment = (
  runs: readonly Run[],
  text: string,
  { continues = false, vertical = false }: Context,
): readonly Run[] => {
  if (!vertical && LATIN_ONLY.test(text) && runs.every(({ style }) => style.typography.direction !== 'rtl')) return runs
  const levels = resolveLevels(runs, text, continues)
  const cut: Run[] = []
  let [at, level, script, upright] = [0, 0, 'Latn', false]
  for (const run of runs) {
    let from = at
    const close = (): void => {
      const setting = { level: level >> 1, rtl: level % 2 === 1, script, capitals: run.setting.capitals, upright }
      if (at > from) cut.push({ ...run, text: text.slice(from, at), setting })
      from = at
    }
    for (const character of run.text) {
      const starts = at === 0 || text[at - 1] === '\n'
      const clings = !starts && continuesCluster(character)
      const own = starts ? firstScript(text, at) : (!clings && joint(scriptOf(character.codePointAt(0) ?? 0))) || script
      const stands: boolean = vertical && (clings ? upright : UPRIGHT.test(character))
      // A stack or a gap goes with the letter that it touches.
      const touches =
        run.inset && character !== OBJECT ? (at > 0 && /\S/.test(text.charAt(at - 1)) ? at - 1 : at + 1) : at
      const wanted = levels[touches] ?? levels[at] ?? 0
      if (own !== script || stands !== upright || wanted !== level) close()
      ;[level, script, upright] = [wanted, own, stands]
      at += character.length
    }
    close()
  }
  return cut
}
