import { show } from '../../core/errors.js'
import type { Link } from '../../core/link.js'
import { isSafeUrl, link } from '../../kit.js'
import type { Element } from '../css/element.js'
import type { Job } from './context.js'
import { nameOf, targetOf } from './document.js'

const absolute = (href: string, base: string | undefined): string | undefined =>
  /^[a-z][a-z\d+.-]*:/i.test(href)
    ? href
    : base !== undefined && !href.startsWith('#') && URL.canParse(href, base)
      ? new URL(href, base).href
      : undefined

/** Where an `a` leads, if that is within the document, out on the web or to an address. */
export const linkOf = ({ document, given, warn, anchors }: Job, { attributes, line }: Element): Link | undefined => {
  const href =
    attributes
      .get('href')
      ?.trim()
      .replace(/[\t\n\r]/g, '') ?? ''
  if (href === '' || href === '#') return undefined
  const [target, url] = [targetOf(document, href), absolute(href, given.baseUrl)]
  const name = target && nameOf(target)
  if (target) anchors.wanted.add(target)
  if (name) return { kind: 'anchor', name, zoom: undefined }
  if (url && isSafeUrl(url)) return link(url.replace(/\p{Cs}/gu, '\uFFFD'), 'href')
  const hint = url
    ? 'Links can be http, https, mailto and tel.'
    : href.startsWith('#')
      ? 'No element has that id.'
      : 'Give baseUrl.'
  warn(hint, `The link to ${show(href)} at line ${line} is plain text.`, hint)
  return undefined
}

/** The ids that start with an element: its own, and those of a row or the like around it that has no place of its own. */
export const namesAt = ({ document, anchors: { passed } }: Job, element: Element): string[] => {
  const names: string[] = []
  for (let one: Element | undefined = element; one && !passed.has(one); one = one.parent) {
    const name = nameOf(one)
    if (name !== undefined && document.named.get(name) === one) names.push(name)
    passed.add(one)
  }
  return names
}
