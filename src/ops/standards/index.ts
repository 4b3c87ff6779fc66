export type { Standard, Violation } from '../../core/standards.js'
export { attach, type AttachOptions } from './attach.js'
export { facturX, type FacturXOptions } from './factur-x.js'
export { setMetadata, type MetadataOptions } from './metadata.js'
