import * as lines from 'linebreak'

export const linebreak = (): typeof lines => lines
