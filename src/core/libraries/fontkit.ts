import * as fonts from 'fontkit'

export const fontkit = (): typeof fonts => fonts
