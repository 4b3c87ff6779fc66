import type * as fontkit from 'fontkit'
export const correctFontkit =
  (font: fontkit.Font) =>
  (text: string, f: Record<string, number | boolean>, s: string | null, l: string | null, d: string) =>
    font.layout(text, f, s, l, d)
