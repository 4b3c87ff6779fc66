import * as paths from 'svg-pathdata'

export const pathData = (): typeof paths => paths
