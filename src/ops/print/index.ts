export { withLayer } from '../viewer/layers.js'
export { setViewerPreferences, type ViewerPreferences } from '../viewer/preferences.js'
export { pageBoxes } from './page-boxes.js'

export type { PageBoxes } from '../../core/page-boxes.js'
export type { Transition } from '../../core/slide.js'
export type { LayerOptions } from '../viewer/optional-content.js'
