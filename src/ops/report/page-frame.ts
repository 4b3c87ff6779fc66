import { gray } from '../../core/color.js'
import type { Op } from '../../core/doc.js'
import type { Image } from '../../core/image.js'
import type { Length } from '../../core/length.js'
import { operation, toStep } from '../../core/operation.js'
import type { PageInfo } from '../../core/page.js'
import type { Step } from '../../core/state.js'
import { flowParagraph } from '../../layout/inline/paragraph.js'
import { frameHeader, frameMargins } from '../../layout/report/page-frame.js'
import { rule } from '../blocks.js'
import { lineParts, type LineParts } from '../columns.js'
import { scoped, stepOf, type Ops } from '../compose.js'
import { setFooter, setHeader } from '../furniture.js'
import { image, isImage } from '../image.js'
import { onPages, setMargin } from '../pages.js'
import { spansOf, textContent, type GivenText, type TextContent } from '../read/content.js'
import { size } from '../read/lengths.js'
import { fields } from '../read/reader.js'
import { restyle, themed, type StylePatch } from '../read/style.js'

export interface PageFrameOptions {
  readonly title?: TextContent
  readonly subtitle?: TextContent
  /** An image, or any Op. It stands across from the title. */
  readonly logo?: Uint8Array | Image | Ops
  /** Of an image; 10 mm by default. */
  readonly logoHeight?: Length
  /** By default the page and the page count, at the right. */
  readonly footer?: LineParts | ((page: PageInfo) => LineParts)
}

const asGiven = (value: unknown): unknown => value

const frameOptions = fields({
  title: textContent,
  subtitle: textContent,
  logo: asGiven,
  logoHeight: size,
  footer: asGiven,
})

const MUTED = gray(0.4)
const LOOKS = {
  frameTitle: { size: 14, bold: true },
  frameSubtitle: { size: 9, color: MUTED },
  frameFooter: { size: 8, color: MUTED },
} satisfies Record<string, StylePatch>

const inLook =
  (name: keyof typeof LOOKS, step: Step): Step =>
  (state) =>
    scoped(step, state, { style: restyle(state, themed(state, name, {}, LOOKS[name])) })

const line = (name: keyof typeof LOOKS, text: GivenText | undefined): Step =>
  inLook(name, (state) =>
    text === undefined
      ? state
      : flowParagraph(state, {
          spans: spansOf(state, text, state.style),
          align: undefined,
          spaceBefore: 0,
          spaceAfter: 0,
        }),
  )

const logoOf = ({ logo, logoHeight = '10mm' }: PageFrameOptions): Step =>
  stepOf(isImage(logo) ? image(logo, { height: logoHeight }) : logo, 'logo')

const numbered = ({ label, count }: PageInfo): LineParts => ({ right: `${label} / ${count}` })

/**
 * A header with a title and a logo, and a footer of three parts. It widens the margins if they are too small for them.
 *
 * @example
 * setPageFrame({ title: 'Sales', subtitle: 'First quarter', logo: imageBytes, footer: ({ number }) => ({ left: 'Internal', right: number }) })
 */
export const setPageFrame = (options?: PageFrameOptions): Op =>
  operation('setPageFrame', () => {
    const { title, subtitle } = frameOptions(options)
    const { footer = numbered, logo: hasLogo } = options ?? {}
    const titles: Step = (state) => line('frameSubtitle', subtitle)(line('frameTitle', title)(state))
    const logo = logoOf(options ?? {})
    const below = toStep(rule({ stroke: { gray: 0.6 }, spaceBefore: '5pt', spaceAfter: 0 }))
    const header = frameHeader(titles, logo, below)
    const fixed = typeof footer === 'function' ? undefined : lineParts(footer)
    const footerOn = (page: PageInfo): Step =>
      inLook('frameFooter', toStep(fixed ?? lineParts(typeof footer === 'function' ? footer(page) : footer)))
    const hasHeader = Boolean(hasLogo) || title !== undefined || subtitle !== undefined
    return onPages((state) => {
      const { top, bottom } = frameMargins(state, header, LOOKS.frameFooter.size)
      return stepOf([
        setMargin({ ...(hasHeader && { top: `${top}pt` }), bottom: `${bottom}pt` }),
        hasHeader && setHeader(() => operation('setPageFrame', () => header)),
        setFooter((page) => {
          const step = footerOn(page)
          return operation('setPageFrame', () => step)
        }),
      ])(state)
    })
  })
