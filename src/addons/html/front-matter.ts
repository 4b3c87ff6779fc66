import { parseDocument } from 'yaml'
import { fail, show } from '../../core/errors.js'
import type { Metadata } from '../../core/metadata.js'
import { isArray, isRecord } from '../../kit.js'
import { DEEPEST } from './limits.js'

export interface FrontMatter {
  readonly metadata: Metadata
  readonly lang?: string | undefined
  /** With empty lines in its place, so that lines keep their numbers. */
  readonly body: string
}

/** It must start with a key, since a rule and a heading can look the same. */
const BLOCK = /^---[ \t]*\n((?:[ \t]*(?:#.*)?\n)*["']?[\w-]+["']?[ \t]*:(?:[^]*?\n)??)(?:---|\.\.\.)[ \t]*(?:\n|$)/

const LONGEST = 100_000

/** Aliases can repeat a list within itself, or double it at each step. */
const textOf = (value: unknown, visits = { left: LONGEST }, depth = 0): string | undefined => {
  if (depth > DEEPEST || (visits.left -= typeof value === 'string' ? value.length : 1) < 0)
    fail('limit', `With its aliases, the front matter has more than ${LONGEST} characters.`, 'Write out its values.')
  if (isArray(value)) return value.flatMap((one) => textOf(one, visits, depth + 1) ?? []).join(', ')
  if (isRecord(value)) return textOf(value.name, visits, depth + 1)
  return typeof value === 'string' && value !== '' ? value : undefined
}

/** A time without a zone is in UTC. */
const dateOf = (text: string | undefined): string | undefined => {
  const [whole, day, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/.exec(text ?? '') ?? []
  const date = new Date(whole ? `${day ?? ''}T${time}${zone}` : NaN)
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString()
}

/** Parts the YAML at the start of some Markdown from the rest. `skip` hears of what cannot be read. */
export const splitFrontMatter = (text: string, skip: (what: string) => void): FrontMatter => {
  const [whole, yaml = ''] = BLOCK.exec(text.slice(0, LONGEST)) ?? []
  if (!whole) return { metadata: {}, body: text }
  // All values stay text, so that a title of 1.10 keeps its last figure.
  const document = parseDocument(yaml, { schema: 'failsafe', uniqueKeys: false })
  const [error] = document.errors
  if (error) {
    skip(`Front matter that is not YAML, as at line ${(error.linePos?.[0].line ?? 0) + 1},`)
    return { metadata: {}, body: text }
  }
  const given = new Map(
    Object.entries(document.toJS({ maxAliasCount: -1 }) as object).map(([key, value]) => [
      key.toLowerCase(),
      value as unknown,
    ]),
  )
  const first = (...keys: readonly string[]): string | undefined =>
    keys.map((key) => textOf(given.get(key))).find(Boolean)
  const date = first('date', 'created')
  if (date && !dateOf(date)) skip(`The date ${show(date)}, which is not written as 2026-03-01,`)
  const metadata = {
    title: first('title'),
    author: first('author', 'authors'),
    subject: first('subject', 'description'),
    keywords: first('keywords', 'tags'),
    created: dateOf(date),
  }
  return {
    metadata: Object.fromEntries(Object.entries(metadata).filter(([, value]) => value !== undefined)),
    lang: first('lang', 'language'),
    body: whole.replace(/[^\n]+/g, '') + text.slice(whole.length),
  }
}
