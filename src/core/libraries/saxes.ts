import * as xml from 'saxes'

export const saxes = (): typeof xml => xml
