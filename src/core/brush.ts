import type { Brush, Pattern } from './content-op.js'
import { multiply, type Matrix } from './geometry.js'

export const isPattern = (brush: Brush | undefined): brush is Pattern => brush !== undefined && 'kind' in brush

export const transformBrush = (matrix: Matrix, brush: Brush): Brush =>
  isPattern(brush) ? { ...brush, matrix: multiply(matrix, brush.matrix) } : brush
