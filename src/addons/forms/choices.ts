import { fail, show } from '../../core/errors.js'
import { arrayOf, fields, isRecord, refuse, required, string, type Reader } from '../../kit.js'

/** A text that is its own value, or a value and the text that stands for it. */
export type Choice = string | { readonly value: string; readonly text: string }

export type GivenChoice = Exclude<Choice, string>

const pair = fields({ value: string, text: string })

const choice: Reader<GivenChoice> = (given, name) => {
  if (typeof given === 'string') return { value: given, text: given }
  const { value, text } = isRecord(given) ? pair(given, name) : refuse(given, name, 'a string, or { value, text }')
  return { value: required(value, `${name}.value`), text: required(text, `${name}.text`) }
}

export const choicesOf = (given: unknown): GivenChoice[] => {
  const choices = arrayOf(choice, 'an array of strings, or of { value, text }')(given, 'The choices')
  if (choices.length === 0) refuse(given, 'The choices', 'one at least')
  const seen = new Set<string>()
  for (const { value } of choices) {
    if (seen.has(value)) fail('argument', `Two choices have the value ${show(value)}.`, 'Give each a value of its own.')
    seen.add(value)
  }
  return choices
}

const LISTED = 10

/** The places of the choices that have these values, in order. */
export const placesOf = (choices: readonly GivenChoice[], values: readonly string[]): number[] => {
  const places = new Map(choices.map(({ value }, at) => [value, at]))
  const refuseValue = (value: string): never => {
    const some = choices.slice(0, LISTED).map((one) => show(one.value))
    return fail(
      'argument',
      `The value ${show(value)} is none of the choices.`,
      `Give one of ${some.join(', ')}${choices.length > LISTED ? ' and so on' : ''}.`,
    )
  }
  return [...new Set(values)].map((value) => places.get(value) ?? refuseValue(value)).sort((a, b) => a - b)
}
