import colors from 'color-string'

export const colorString = (): typeof colors => colors
