// The logo is computed, so that the examples need no image file: three discs that overlap, on a clear ground.
import { encode } from 'fast-png'

const SIZE = 300
const RADIUS = 92
const DISCS = [
  { x: 150, y: 98, color: [15, 118, 110] },
  { x: 98, y: 196, color: [20, 184, 166] },
  { x: 202, y: 196, color: [245, 158, 11] },
]

function pixel(x, y) {
  const covers = DISCS.map((disc) => 0.85 * Math.min(1, Math.max(0, RADIUS - Math.hypot(x - disc.x, y - disc.y))))
  const total = covers.reduce((sum, cover) => sum + cover) || 1
  const mixed = (channel) => DISCS.reduce((sum, { color }, i) => sum + color[channel] * covers[i], 0) / total
  return [mixed(0), mixed(1), mixed(2), 255 * (1 - covers.reduce((clear, cover) => clear * (1 - cover), 1))]
}

const data = new Uint8Array(4 * SIZE * SIZE)
for (let i = 0; i < SIZE * SIZE; i++) data.set(pixel(i % SIZE, Math.floor(i / SIZE)), 4 * i)

export const logo = encode({ width: SIZE, height: SIZE, data })
