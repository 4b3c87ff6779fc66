// What the statement, the sales report and the timetable share: a font, and a theme from a JSON file.
import { readFileSync } from 'node:fs'
import { loadTheme, seq, setTheme } from 'foldpdf'
import { sans } from './typefaces.js'

const theme = loadTheme(readFileSync(new URL('report-theme.json', import.meta.url)))
if (theme._tag === 'Left') throw new Error(theme.left.message)

export const reportStyle = seq(sans, setTheme(theme.right))
