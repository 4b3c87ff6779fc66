import { show } from '../../core/errors.js'
import type { Link } from '../../core/link.js'
import { isSafeUrl, link } from '../../kit.js'
import type { Element } from '../css/element.js'
import type { Context } from './context.js'
import { wordsIn } from './syntax.js'

const primary = (tag: string): string => tag.toLowerCase().replace(/-.*/, '')

/** Whether an element's conditions hold (SVG 2, 5.7). The language is the document's, or English. */
export const isChosen = ({ attributes }: Element, { job: { state } }: Context): boolean => {
  if (attributes.has('requiredExtensions')) return false
  const languages = attributes.get('systemLanguage')
  const own = primary(state.style.lang ?? state.settings.lang ?? 'en')
  return languages === undefined || wordsIn(languages).some((tag) => primary(tag) === own)
}

/** Where an `a` leads, if that is out on the web or to an address. */
export const linkOf = ({ attributes }: Element, { job }: Context): Link | undefined => {
  const url = attributes.get('href')?.trim() ?? ''
  if (isSafeUrl(url)) return link(url, 'href')
  if (url) job.warn('link', `The SVG's link to ${show(url)} is left out.`, 'Links can be http, https, mailto and tel.')
  return undefined
}
