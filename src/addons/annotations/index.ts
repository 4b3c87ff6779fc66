export type { TextMarkup } from '../../core/style.js'
export type { AnnotationOptions, CommentOptions } from './comment.js'
export type { AnnotationFlag } from './flags.js'
export { fileAnnotation, noteAnnotation, type FileAnnotationOptions, type NoteAnnotationOptions } from './icons.js'
export {
  freeTextAnnotation,
  stampAnnotation,
  type FreeTextAnnotationOptions,
  type StampAnnotationOptions,
} from './labels.js'
export {
  inkAnnotation,
  shapeAnnotation,
  type InkAnnotationOptions,
  type ShapeAnnotationKind,
  type ShapeAnnotationOptions,
} from './shapes.js'
export { textMarkup, type TextMarkupKind } from './text-markup.js'
