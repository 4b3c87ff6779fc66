// CMaps (ISO 32000-1, 9.7.5 and 9.10.3): from the codes in a string to CIDs, or to text.
import { isOneOf, operationsOf } from './tokens.js'

/** Table 118. All but three come in both writing directions. */
const isPredefinedPair =
  isOneOf(`Identity GB-EUC GBpc-EUC GBK-EUC GBKp-EUC GBK2K UniGB-UCS2 UniGB-UTF16 B5pc HKscs-B5 ETen-B5
  ETenms-B5 CNS-EUC UniCNS-UCS2 UniCNS-UTF16 90ms-RKSJ 90msp-RKSJ Add-RKSJ EUC Ext-RKSJ UniJIS-UCS2 UniJIS-UCS2-HW
  UniJIS-UTF16 KSC-EUC KSCms-UHC KSCms-UHC-HW UniKS-UCS2 UniKS-UTF16`)
const isPredefinedSingle = isOneOf('H V 83pv-RKSJ-H 90pv-RKSJ-H KSCpc-EUC-H')
export const isPredefined = (name) => isPredefinedSingle(name) || isPredefinedPair(/^(.*)-[HV]$/.exec(name)?.[1])
export const isIdentity = (name) => name === 'Identity-H' || name === 'Identity-V'

export const codeOf = (bytes) => bytes.reduce((code, byte) => code * 256 + byte, 0)

const utf16 = new TextDecoder('utf-16be', { ignoreBOM: true })

function textAt(first, offset) {
  const bytes = Buffer.from(first)
  if (offset > 0) bytes.writeUInt16BE((bytes.readUInt16BE(bytes.length - 2) + offset) & 0xffff, bytes.length - 2)
  return utf16.decode(bytes)
}

function* groupsOf(size, values) {
  for (let i = 0; i + size <= values.length; i += size) yield values.slice(i, i + size)
}

export function readCMap(bytes) {
  const cmap = { codeSpaces: [], cids: [], texts: new Map(), mode: 0, uses: undefined }
  for (const [operator, operands] of operationsOf(bytes)) {
    if (operator === 'def' && operands[0] === 'WMode') cmap.mode = operands[1]
    if (operator === 'usecmap') cmap.uses = operands[0]
    if (operator === 'endcodespacerange') cmap.codeSpaces.push(...groupsOf(2, operands))
    if (operator === 'endcidchar')
      for (const [code, cid] of groupsOf(2, operands)) cmap.cids.push({ low: codeOf(code), high: codeOf(code), cid })
    if (operator === 'endcidrange')
      for (const [low, high, cid] of groupsOf(3, operands))
        cmap.cids.push({ low: codeOf(low), high: codeOf(high), cid })
    if (operator === 'endbfchar')
      for (const [code, text] of groupsOf(2, operands)) cmap.texts.set(codeOf(code), textAt(text, 0))
    if (operator === 'endbfrange')
      for (const [low, high, text] of groupsOf(3, operands))
        for (let first = codeOf(low), count = codeOf(high) - first, i = 0; i <= count; i++)
          cmap.texts.set(first + i, Array.isArray(text) ? text[i] && textAt(text[i], 0) : textAt(text, i))
  }
  return cmap
}
