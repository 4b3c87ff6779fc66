// Prints the output of `compare.mjs --json`, from stdin, as a chart in SVG.
import { json } from 'node:stream/consumers'

const results = Object.entries(await json(process.stdin))
const [PANEL, LABEL, BAR, ROW, ACROSS] = [290, 66, 160, 17, 3]
const height = ROW * (Object.keys(results[0][1]).length + 2.5)

/** Bars are cut off at this many times the fastest peer's time, so that the short ones can be told apart. */
const LONGEST = 3

const panel = ([workload, engines], at) => {
  const timed = Object.entries(engines)
    .filter(([, { absent }]) => !absent)
    .sort(([, a], [, b]) => (a.ms ?? Infinity) - (b.ms ?? Infinity))
  // If no peer has finished, the bars are drawn against foldpdf's own time.
  const [, { ms: best }] = timed.find(([name, { ms }]) => ms && name !== 'foldpdf') ?? timed[0]
  const rows = timed.map(([name, { ms, failed }], row) => {
    const [y, width] = [ROW * (row + 2), ms ? BAR * Math.min(1, ms / best / LONGEST) : 0]
    const fill = name === 'foldpdf' ? '#0f766e' : ms > LONGEST * best ? 'url(#cut)' : '#94a3b8'
    return `<text x="${LABEL - 6}" y="${y}" text-anchor="end">${name}</text>
<rect x="${LABEL}" y="${y - 10}" width="${width.toFixed(1)}" height="12" fill="${fill}"/>
<text x="${(LABEL + width + 4).toFixed(1)}" y="${y}">${ms ? ms.toLocaleString('en-US') : failed.replace(/[<&]/g, ' ')}</text>`
  })
  return `<g transform="translate(${PANEL * (at % ACROSS)} ${6 + height * Math.floor(at / ACROSS)})">
<text x="${LABEL}" y="${ROW - 2}" font-weight="bold">${workload}, ms</text>
${rows.join('\n')}
</g>`
}

console.log(`<svg xmlns="http://www.w3.org/2000/svg" width="${PANEL * ACROSS}" height="${height * Math.ceil(results.length / ACROSS)}" font-family="sans-serif" font-size="12" fill="#1e293b">
<linearGradient id="cut"><stop offset="0.8" stop-color="#94a3b8"/><stop offset="1" stop-color="white"/></linearGradient>
<rect width="100%" height="100%" fill="white"/>
${results.map(panel).join('\n')}
</svg>`)
