import { readFileSync } from 'node:fs'
import { addFont, seq } from 'foldpdf'

const family = (name, prefix) =>
  Object.entries({ Regular: {}, Semibold: { bold: true }, It: { italic: true } }).map(([face, style]) =>
    addFont(name, readFileSync(new URL(import.meta.resolve(`${prefix}-${face}.otf`))), style),
  )

export const sans = seq(family('Source Sans', 'source-sans/OTF/SourceSans3'))
export const serif = seq(family('Source Serif', 'source-serif/OTF/SourceSerif4'))
