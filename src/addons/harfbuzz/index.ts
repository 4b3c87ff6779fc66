import { EM, Shaper, type Glyph, type Shape, type ShaperSource } from '../../core/font.js'

// eslint-disable-next-line no-restricted-syntax -- A static import could not say how to install what is missing.
const hb = await import('harfbuzzjs').catch((cause: unknown) => {
  throw new Error('foldpdf/harfbuzz needs the package harfbuzzjs. Install it with: npm install harfbuzzjs', { cause })
})

const open = ({ bytes, variations }: ShaperSource): Shape => {
  const face = new hb.Face(new hb.Blob(bytes))
  const font = new hb.Font(face)
  font.setVariations(Object.entries(variations).map(([tag, value]) => new hb.Variation(tag, value)))
  const buffer = new hb.Buffer()
  const scale = EM / face.upem

  return (text, { rtl, script, lang, features }) => {
    buffer.reset()
    buffer.addText(text)
    buffer.setFlags(hb.BufferFlag.REMOVE_DEFAULT_IGNORABLES)
    buffer.setClusterLevel(hb.ClusterLevel.MONOTONE_CHARACTERS)
    buffer.setDirection(rtl ? hb.Direction.RTL : hb.Direction.LTR)
    // Without a language HarfBuzz would take that of the process.
    buffer.setLanguage(lang ?? 'und')
    if (script === 'Zzzz') buffer.guessSegmentProperties()
    else buffer.setScript(script)
    hb.shape(
      font,
      buffer,
      Object.entries(features).map(([tag, value]) => new hb.Feature(tag, value)),
    )
    const [infos, positions] = [buffer.getGlyphInfos(), buffer.getGlyphPositions()]
    if (rtl) for (const list of [infos, positions]) list.reverse()
    return infos.map(({ codepoint: id, cluster }, index): Glyph => {
      const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {}
      let next = index + 1
      const starts = infos[index - 1]?.cluster !== cluster
      while (starts && infos[next]?.cluster === cluster) next++
      const own = starts ? text.slice(index === 0 ? 0 : cluster, infos[next]?.cluster) : ''
      return { id, text: own, advance: xAdvance * scale, dx: xOffset * scale, dy: yOffset * scale }
    })
  }
}

/**
 * HarfBuzz, the shaper of browsers, for all fonts of a document or for one.
 *
 * @example
 * createDoc({ shaper: harfbuzz })
 */
export const harfbuzz = new Shaper('harfbuzz', open)
