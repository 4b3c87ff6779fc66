import { fail, show, within } from '../../core/errors.js'
import { compile } from '../convert/placeholders.js'
import type { Values } from './plan.js'

/** What some file system forbids or would take for a folder, and what can disguise a name. */
const UNSAFE = /[/\\:*?"<>|\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069]/gu

/** Windows keeps these for devices, with any extension. */
const DEVICE = /^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i

const MOST_BYTES = 255
const NUMBER_DIGITS = 6

/**
 * Gives each record the path of its file within the output folder, with "/" between folders. It fails for a name that
 * an earlier record has, in any letter case, since many file systems would take the two for one.
 */
export const fileNamer = (pattern: string): ((values: Values, number: number) => string) => {
  const whole = /\.pdf$/i.test(pattern) ? pattern : `${pattern}.pdf`
  const bare = whole.replace(/\{\{.*?\}\}+/g, 'x')
  if (/\{\{[{&]/.test(whole) || bare.split('/').some((part) => /^\.*$/.test(part) || part.search(UNSAFE) >= 0))
    fail(
      'argument',
      `--name cannot be ${show(pattern)}.`,
      "Give a path within the output folder, such as '{{year}}/{{id}}.pdf'.",
    )
  const fill = within(
    () => '--name',
    () => compile(whole, (value) => value.trim().replace(UNSAFE, '_')),
  )
  const taken = new Map<string, number>()
  return (values, number) => {
    const parts = fill({ '@number': String(number).padStart(NUMBER_DIGITS, '0') }, values)
      .normalize()
      .split('/')
    if (parts.some((part) => /^(\.pdf)?$/i.test(part)))
      fail('argument', 'Its file would have no name.', 'Fill in the value that --name uses.')
    // A dot at the start hides a file or leads upwards, and Windows drops one at the end.
    const safe = parts.map((part) =>
      part.replace(/^\.+|[. ]+$/g, ({ length }) => '_'.repeat(length)).replace(DEVICE, '_'),
    )
    const name = safe.join('/')
    if (safe.some((part) => Buffer.byteLength(part) > MOST_BYTES))
      fail('argument', `The name ${show(name)} is too long for a file.`, 'Use a shorter value in --name.')
    const earlier = taken.get(name.toLowerCase())
    if (earlier !== undefined)
      fail(
        'argument',
        `Record ${earlier} has the name ${show(name)} already.`,
        'Make --name unique, as with {{@number}}.',
      )
    taken.set(name.toLowerCase(), number)
    return name
  }
}
