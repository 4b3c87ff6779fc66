// Noto fonts from packages, as WOFF2 files that each hold one script.
import { readFileSync } from 'node:fs'
import { addFont, seq, setFallbackFonts, setFont } from 'foldpdf'

const read = (family, subset, weight = 400) =>
  readFileSync(new URL(import.meta.resolve(`@fontsource/${family}/files/${family}-${subset}-${weight}-normal.woff2`)))

const SCRIPTS = ['Arabic', 'Hebrew', 'Devanagari', 'Bengali', 'Tamil', 'Thai', 'Khmer', 'Myanmar', 'Ethiopic']

export const NOTO = {
  Latin: read('noto-sans', 'latin'),
  ...Object.fromEntries(SCRIPTS.map((name) => [name, read(`noto-sans-${name.toLowerCase()}`, name.toLowerCase())])),
  ArabicBold: read('noto-sans-arabic', 'arabic', 700),
  Japanese: read('noto-sans-jp', 'japanese'),
  /** COLR version 1. */
  Emoji: read('noto-color-emoji', 'emoji'),
  /** COLR version 0. */
  Twemoji: readFileSync(new URL(import.meta.resolve('twemoji-colr-font/twemoji.woff2'))),
}

/** Noto's Latin as the font, and these as its fallbacks. */
export const withNoto = (...names) =>
  seq(
    ['Latin', ...names].map((name) => addFont(name, NOTO[name])),
    setFont('Latin'),
    setFallbackFonts(names),
  )
