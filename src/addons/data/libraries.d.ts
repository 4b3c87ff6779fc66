// The published types of these need Node's and the DOM's, so what is used of them is declared here.

declare module 'papaparse' {
  interface Parsed {
    readonly data: string[][]
    readonly errors: readonly { readonly code: string; readonly row: number }[]
    readonly meta: { readonly cursor: number }
  }
  const Papa: {
    readonly Parser: new (config: { delimiter: string; newline: string }) => {
      parse: (text: string, offset: number, leavesLastRow: boolean) => Parsed
    }
    readonly unparse: (
      rows: readonly (readonly string[])[],
      config: { delimiter: string; quotes: (text: string) => boolean },
    ) => string
  }
  export default Papa
}

declare module '@e965/xlsx/dist/cpexcel.full.mjs'
