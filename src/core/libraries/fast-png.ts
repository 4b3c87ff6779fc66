import * as png from 'fast-png'

export const fastPng = (): typeof png => png
