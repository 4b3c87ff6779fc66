/** The color that is this number, by which a reader of the file can tell whose a character or a fill is. */
export const colorOf = (id: number): string => `rgb(${id >> 8} ${id & 0xff} 0)`

/** That of text which is no span's, such as the number of a page. */
export const OTHER_TEXT = colorOf(0xffff)
