// Formulas set by MathJax and a chart by Vega-Lite, each drawn from its SVG.
import { createDoc, heading, paragraph, pipe, setFont, setMetadata } from 'foldpdf'
import { svg } from 'foldpdf/svg'
import { liteAdaptor } from 'mathjax-full/js/adaptors/liteAdaptor.js'
import { RegisterHTMLHandler } from 'mathjax-full/js/handlers/html.js'
import { TeX } from 'mathjax-full/js/input/tex.js'
import 'mathjax-full/js/input/tex/ams/AmsConfiguration.js'
import { mathjax } from 'mathjax-full/js/mathjax.js'
import { SVG } from 'mathjax-full/js/output/svg.js'
import { parse, View } from 'vega'
import { compile } from 'vega-lite'

const adaptor = liteAdaptor()
RegisterHTMLHandler(adaptor)
const typesetter = mathjax.document('', { InputJax: new TeX({ packages: ['base', 'ams'] }), OutputJax: new SVG() })

export const texToSvg = (tex, display = true) => adaptor.innerHTML(typesetter.convert(tex, { display }))

export const chartToSvg = (spec) => new View(parse(compile(spec).spec), { renderer: 'none' }).toSVG()

/** MathJax says in ex how far a formula hangs below the baseline, and an ex is 45% of the size. */
function inline(tex) {
  const source = texToSvg(tex, false)
  const [, depth = 0] = /vertical-align: (-?[\d.]+)ex/.exec(source) ?? []
  return { inline: svg(source, { alt: tex }), rise: `${45 * depth}%` }
}

const displayed = (tex) => svg(texToSvg(tex), { alt: tex, align: 'center', spaceBefore: 4, spaceAfter: 4 })

const density = (x, sigma) => Math.exp(-(x ** 2) / (2 * sigma ** 2)) / (sigma * Math.sqrt(2 * Math.PI))

export const BELL_CURVES = {
  width: 440,
  height: 200,
  data: {
    values: [0.5, 1, 2].flatMap((sigma) =>
      Array.from({ length: 81 }, (_, at) => ({ x: at / 10 - 4, density: density(at / 10 - 4, sigma), sigma })),
    ),
  },
  mark: { type: 'area', line: true, fillOpacity: 0.2 },
  encoding: {
    x: { field: 'x', type: 'quantitative' },
    y: { field: 'density', type: 'quantitative', stack: null, title: 'Density' },
    color: { field: 'sigma', type: 'nominal', title: 'Deviation' },
  },
}

export const formulas = pipe(
  createDoc({ margin: 28, lang: 'en' }),
  setMetadata({ title: 'The normal distribution' }),
  setFont('Times'),
  heading('The normal distribution'),
  paragraph(['With the mean ', inline('\\mu'), ' and the variance ', inline('\\sigma^2'), ', its density is']),
  displayed('f(x) = \\frac{1}{\\sigma\\sqrt{2\\pi}} \\exp\\left(-\\frac{(x-\\mu)^2}{2\\sigma^2}\\right).'),
  paragraph(['The factor ', inline('\\tfrac{1}{\\sqrt{2\\pi}}'), ' makes the area below the curve 1, because']),
  displayed(
    '\\left(\\int_{-\\infty}^{\\infty} e^{-x^2/2}\\,dx\\right)^2 = \\int_0^{2\\pi}\\!\\int_0^{\\infty} e^{-r^2/2}\\,r\\,dr\\,d\\theta = 2\\pi.',
  ),
  svg(await chartToSvg(BELL_CURVES), {
    align: 'center',
    alt: 'Three bell curves',
    fonts: { 'sans-serif': 'Helvetica' },
  }),
  paragraph(['Two variables with the correlation ', inline('\\rho'), ' have the covariance matrix']),
  displayed(
    '\\Sigma = \\begin{pmatrix} \\sigma_1^2 & \\rho\\sigma_1\\sigma_2 \\\\ \\rho\\sigma_1\\sigma_2 & \\sigma_2^2 \\end{pmatrix}.',
  ),
)
