import crc from 'crc-32'

export const crc32 = (): typeof crc => crc
