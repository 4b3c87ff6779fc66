import type { XmpProperty } from './xmp.js'

export interface Metadata {
  readonly title?: string
  readonly author?: string
  readonly subject?: string
  readonly keywords?: string
  readonly creator?: string
  readonly producer?: string
  /** In ISO 8601, UTC. */
  readonly created?: string
  readonly modified?: string
  /** Keys and their texts. */
  readonly custom?: readonly (readonly [string, string])[]
  readonly xmp?: readonly XmpProperty[]
}
