import { PdfArray, PdfBool, PdfDict, PdfName, PdfNumber, PdfRef, PdfString } from '@libpdf/core'
import { fromLatin1, toLatin1 } from '../../core/bytes.js'
import { hexString, Literal, Ref, Text, toUtf8, type Dictionary, type Value } from '../../core/objects.js'

// The parser's objects as our own, in a form that is written back as it was.

/** Files from elsewhere can have generations above 0. */
export class ParsedRef extends Ref {
  override readonly source: string

  constructor(
    id: number,
    readonly generation: number,
  ) {
    super(id)
    this.source = `${id} ${generation} R`
  }
}

/** It keeps the digits that our own numbers are rounded to lose. */
class Real extends Literal {
  constructor(readonly value: number) {
    super(Math.abs(value) < 1e-6 ? value.toFixed(20) : String(value))
  }
}

export const dictionaryOf = (parsed: PdfDict): Dictionary =>
  Object.fromEntries(Array.from(parsed, ([key, value]) => [toUtf8(key.value), valueOf(value)]))

export const valueOf = (parsed: unknown): Value => {
  if (parsed instanceof PdfRef) return new ParsedRef(parsed.objectNumber, parsed.generation)
  if (parsed instanceof PdfNumber) return Number.isInteger(parsed.value) ? parsed.value : new Real(parsed.value)
  if (parsed instanceof PdfName) return toUtf8(parsed.value)
  if (parsed instanceof PdfBool) return parsed.value
  if (parsed instanceof PdfString) return hexString(fromLatin1(parsed.bytes))
  if (parsed instanceof PdfArray) return Array.from(parsed, valueOf)
  return parsed instanceof PdfDict ? dictionaryOf(parsed) : null
}

/** The parser reads names as UTF-8, and puts U+FFFD for bytes that are not. This is that, as it is written. */
export const LOST_BYTE = /\/[\w+.#-]*#EF#BF#BD/

export const numberOf = (value: Value): number | undefined =>
  value instanceof Real ? value.value : typeof value === 'number' ? value : undefined

export const textOf = (value: Value): string | undefined =>
  value instanceof Text ? new PdfString(toLatin1(value.bytes)).asString() : undefined
