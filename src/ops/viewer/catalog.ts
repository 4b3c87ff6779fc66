import type { Whole } from '../../core/content-op.js'
import type { Anchors } from '../../core/extension.js'
import type { Dictionary } from '../../core/objects.js'
import type { Version } from '../../core/writer.js'
import { checkPageNumber, openActionOf, type Opening } from './opening.js'

// ISO 32000-1, tables 28 and 150.

export const LAYOUTS = {
  singlePage: 'SinglePage',
  oneColumn: 'OneColumn',
  twoColumnLeft: 'TwoColumnLeft',
  twoColumnRight: 'TwoColumnRight',
  twoPageLeft: 'TwoPageLeft',
  twoPageRight: 'TwoPageRight',
}
export const PANELS = { none: 'UseNone', outline: 'UseOutlines', thumbnails: 'UseThumbs', layers: 'UseOC' }
export const MODES = { ...PANELS, attachments: 'UseAttachments', fullScreen: 'FullScreen' }
export const DIRECTIONS = { ltr: 'L2R', rtl: 'R2L' }
export const DUPLEXES = { simplex: 'Simplex', longEdge: 'DuplexFlipLongEdge', shortEdge: 'DuplexFlipShortEdge' }

/** The preferences that are written as they are given. */
export interface PlainPreferences {
  /** With two pages side by side, `Left` and `Right` say where the odd ones are. Columns scroll; pages turn. */
  readonly layout?: keyof typeof LAYOUTS
  /** The panel that is open, or `'fullScreen'`. */
  readonly mode?: keyof typeof MODES
  /** The panel that is open when the reader leaves the full screen. */
  readonly afterFullScreen?: keyof typeof PANELS
  readonly hideToolbar?: boolean
  readonly hideMenubar?: boolean
  /** Hides scroll bars and the like. */
  readonly hideWindowUI?: boolean
  /** Gives the window the size of the first page. */
  readonly fitWindow?: boolean
  readonly centerWindow?: boolean
  /** Puts the document's title in the title bar, in place of the file's name. */
  readonly displayTitle?: boolean
  /** The order of pages that are side by side. */
  readonly direction?: keyof typeof DIRECTIONS
  /** One side of the paper, or both, turned over this edge. */
  readonly duplex?: keyof typeof DUPLEXES
  /** `false` prints at the true size, as labels and forms need. */
  readonly printScaling?: boolean
  /** Chooses the paper tray by the size of the page. */
  readonly pickTrayBySize?: boolean
  readonly copies?: number
}

export interface Preferences extends PlainPreferences, Opening {
  /** The first and the last page of each range. */
  readonly printPages?: readonly (readonly [number, number])[]
}

/** The options, and the values of options, that came after PDF 1.4. */
const LATER: Readonly<Record<string, Version>> = {
  twoPageLeft: '1.5',
  twoPageRight: '1.5',
  layers: '1.5',
  attachments: '1.6',
  printScaling: '1.6',
  duplex: '1.7',
  pickTrayBySize: '1.7',
  copies: '1.7',
  printPages: '1.7',
}

export const catalogEntries = (whole: Whole, anchors: Anchors, given: Preferences): Dictionary => {
  for (const [key, value] of Object.entries<unknown>({ ...given })) {
    const version = LATER[key] ?? (typeof value === 'string' ? LATER[value] : undefined)
    if (version) whole.file.needs(version, key in LATER ? key : `${key}: '${String(value)}'`)
  }
  const { layout, mode, afterFullScreen, direction, duplex, printScaling, printPages } = given
  for (const [, last] of printPages ?? []) checkPageNumber('printPages', last, whole)
  const preferences = {
    HideToolbar: given.hideToolbar,
    HideMenubar: given.hideMenubar,
    HideWindowUI: given.hideWindowUI,
    FitWindow: given.fitWindow,
    CenterWindow: given.centerWindow,
    DisplayDocTitle: given.displayTitle,
    NonFullScreenPageMode: afterFullScreen && PANELS[afterFullScreen],
    Direction: direction && DIRECTIONS[direction],
    PrintScaling: printScaling === undefined ? undefined : printScaling ? 'AppDefault' : 'None',
    Duplex: duplex && DUPLEXES[duplex],
    PickTrayByPDFSize: given.pickTrayBySize,
    PrintPageRange: printPages?.flat(),
    NumCopies: given.copies,
  }
  return {
    PageLayout: layout && LAYOUTS[layout],
    PageMode: mode && MODES[mode],
    OpenAction: openActionOf(whole, anchors, given),
    ViewerPreferences: Object.values(preferences).some((value) => value !== undefined) ? preferences : undefined,
  }
}
