// Workbooks from their XML, since no library writes all that others' files have.
import { CFB } from '@e965/xlsx'

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main'
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

export const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)

export function zipped(parts) {
  const zip = CFB.utils.cfb_new()
  for (const [name, text] of Object.entries(parts)) CFB.utils.cfb_add(zip, `/${name}`, Buffer.from(text))
  return Buffer.from(CFB.write(zip, { type: 'buffer', fileType: 'zip' }))
}

const relations = (list) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${list
    .map(([type, target], at) => `<Relationship Id="rId${at}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`

/**
 * The parts of a workbook. A sheet is the XML of its rows, or `{ rows, state, type }`. Style n + 1 has `formats[n]`, which is
 * a code, the id of a built-in format, or `[id, code]`.
 */
export function partsOf(sheets, { formats = [], strings = [], date1904 = false } = {}) {
  const all = sheets.map((sheet) => ({ type: 'worksheet', ...(typeof sheet === 'string' ? { rows: sheet } : sheet) }))
  const styles = formats.map((format, at) => (typeof format === 'string' ? [164 + at, format] : [format].flat()))
  const types = [
    ['workbook', 'sheet.main'],
    ['styles', 'styles'],
    ['sharedStrings', 'sharedStrings'],
    ...all.map(({ type }, at) => [`${type}s/sheet${at + 1}`, type]),
  ]
  return {
    '[Content_Types].xml': `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types
      .map(([name, type]) => `<Override PartName="/xl/${name}.xml" ContentType="${TYPES}.${type}+xml"/>`)
      .join('')}</Types>`,
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relations([
      ...all.map(({ type }, at) => [type, `${type}s/sheet${at + 1}.xml`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><workbookPr date1904="${date1904}"/><sheets>${all
      .map(
        ({ state = 'visible' }, at) =>
          `<sheet name="S${at + 1}" sheetId="${at + 1}" state="${state}" r:id="rId${at}"/>`,
      )
      .join('')}</sheets></workbook>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${styles
      .map(([id, code]) => (code === undefined ? '' : `<numFmt numFmtId="${id}" formatCode="${escaped(code)}"/>`))
      .join('')}</numFmts><fonts><font/></fonts><cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs>${[
      [0],
      ...styles,
    ]
      .map(([id]) => `<xf numFmtId="${id}" xfId="0" applyNumberFormat="1"/>`)
      .join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${strings.map((string) => `<si>${string}</si>`).join('')}</sst>`,
    ...Object.fromEntries(
      all.map(({ type, rows }, at) => [
        `xl/${type}s/sheet${at + 1}.xml`,
        `<${type} xmlns="${MAIN}">${rows === undefined ? '' : `<sheetData>${rows}</sheetData>`}</${type}>`,
      ]),
    ),
  }
}

export const workbook = (sheets, options) => zipped(partsOf(sheets, options))

export const cell = (value, style = 0) =>
  typeof value === 'string'
    ? `<c s="${style}" t="inlineStr"><is><t>${escaped(value)}</t></is></c>`
    : `<c s="${style}" t="${typeof value === 'boolean' ? 'b' : 'n'}"><v>${Number(value)}</v></c>`

/** Rows of cells, each of which is its XML or a value. */
export const rows = (...all) =>
  all
    .map((row, at) => `<row r="${at + 1}">${row.map((one) => (/^<c\b/.test(one) ? one : cell(one))).join('')}</row>`)
    .join('')

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at)

/** ECMA-376 part 1, 18.8.30. */
export const BUILT_IN = {
  numbers: [...range(0, 13), ...range(23, 26), ...range(37, 44), 48, 49, ...range(59, 70)],
  moments: [...range(14, 22), ...range(27, 36), ...range(45, 47), ...range(50, 58), ...range(71, 81)],
}

export const CUSTOM = {
  numbers: [
    ';;;',
    '"Yes";;"No"',
    '"Yes";"Yes";"No"',
    '0;;',
    '0;-0;;@',
    '0.0',
    '0.000',
    '#.##',
    '#,###',
    '0.0%',
    '#,##0,',
    '0.0,,"M"',
    '+0.0;-0.0;0',
    '00000',
    '000-00-0000',
    '[<=9999999]###-####;(###) ###-####',
    '[>=1000000]0.0,,"M";[>=1000]0.0,"K";0',
    '[=1]"one";[=0]"none";General',
    '[Red][<0]0.0;[Blue]0.00',
    '[Magenta]0.00',
    '[Color10]0',
    '"$"#,##0.00',
    '$#,##0.00_);[Red]($#,##0.00)',
    '#,##0.00\\ "€"',
    '[$€-407]\\ #,##0.00',
    '#,##0.00\\ [$SEK-41D]',
    '[$£-809]#,##0.00;\\-[$£-809]#,##0.00',
    '[$USD] #,##0.00',
    '_-* #,##0.00\\ _€_-;\\-* #,##0.00\\ _€_-;_-* "-"??\\ _€_-;_-@_-',
    '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)',
    '0.0 "days"',
    '0\\ \\h',
    '0.00" m/s"',
    '0.00 zł',
    'General" kg"',
    'GENERAL',
    'General;-General;"nil"',
    '0.00;[Red]General',
    '"No. "@',
    '0;0;0;"text"',
    '0.0E+00',
    '# ?/8',
    '# ???/???',
    '?/?',
    '0*-',
  ],
  moments: [
    'yyyy-mm-dd',
    'yyyy\\-mm\\-dd\\ hh:mm:ss',
    'yyyy-mm-dd"T"hh:mm:ss.000',
    'dd.mm.yyyy',
    'DD/MM/YYYY',
    'm/d/yyyy;@',
    'm/d/yy h:mm AM/PM',
    'd mmmm yyyy',
    'dddd, mmmm d',
    'ddd',
    'mmmm',
    'mmmmm',
    'mm',
    'yyyy',
    'yyyy"年"m"月"d"日"',
    '[$-409]mmmm\\ d\\,\\ yyyy;@',
    '[$-407]d\\.\\ mmmm\\ yyyy',
    '[$-40C]dddd d mmmm yyyy',
    '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy',
    '[$-F400]h:mm:ss\\ AM/PM',
    '[$-411]ge.m.d',
    '[$-107041E]d/m/yyyy',
    '[Red]dd/mm/yy',
    'hh:mm',
    'h AM/PM',
    'h"h"mm',
    'hh:mm:ss.00',
    'ss.000',
    '[h]:mm',
    '[h]:mm;-[h]:mm',
    '[hh]:mm:ss',
    '[mm]:ss',
    '[m]',
    '[s]',
    '[ss].00',
  ],
}
