// The few measures and colours that all kinds of input share.

/** In points. */
export const TEXT_SIZE = 11

/** In millimetres. */
export const MARGIN = { text: 24, listing: 20, table: 17, picture: 12 }

export const INK = { faint: '#5b6470', rule: '#c8ccd2', header: '#e8ebef', stripe: '#f6f7f9' }
