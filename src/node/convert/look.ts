// The few measures and colours that all kinds of input share.

/** In points. */
export const TEXT_SIZE = 11

/** In millimetres: for prose, for tables, and around a picture. */
export const MARGIN = { text: 24, table: 16, picture: 12 }

export const INK = { faint: '#5b6470', rule: '#c8ccd2', header: '#e8ebef', stripe: '#f6f7f9' }
