// The files that support/everywhere.js needs, and the documents that it makes of them in plain Node.
import { documents } from '../support/everywhere.js'
import { FONTS, JPEG, PNG } from '../support/fixtures.js'
import { NOTO } from '../support/noto.js'

export const FILES = Object.fromEntries(
  Object.entries({ cff: FONTS.cff, arabic: NOTO.Arabic, png: PNG, jpeg: JPEG }).map(([name, bytes]) => [
    name,
    Buffer.from(bytes).toString('base64'),
  ]),
)

export const IN_NODE = await documents(FILES)
