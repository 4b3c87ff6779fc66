import jpeg from 'jpeg-js'

export const jpegJs = (): typeof jpeg => jpeg
