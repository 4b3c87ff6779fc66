export { readCsv, streamCsv, type CsvOptions } from './csv.js'
export {
  readJson,
  readJsonLines,
  streamJsonLines,
  type JsonLinesOptions,
  type JsonOptions,
  type JsonRecord,
  type JsonValue,
} from './json.js'
export type { DataColumn, DataOptions, DataRecord, DataType, DataValue, RecordOf } from './options.js'
export { randomColumns, type RandomOptions } from './random.js'
export { toRows } from './rows.js'
export {
  linearSequence,
  tabulate,
  twoTermSequence,
  type LinearSequenceOptions,
  type TabulateOptions,
  type TwoTermSequenceOptions,
} from './sequences.js'
export {
  clearColumns,
  concatColumns,
  createSheet,
  enterRows,
  sheetRecords,
  type SheetColumnsOptions,
  type Sheet,
  type SheetOp,
} from './sheet.js'
export { enterSheet, writeSheet } from './sheet-file.js'
export type { DataSource } from './source-text.js'
export type { DataStream } from './streams.js'
export type { WorkbookOptions } from './worksheets.js'
export { writeCsv, type WriteCsvOptions } from './write-csv.js'
export { readXlsx, streamXlsx } from './xlsx.js'
