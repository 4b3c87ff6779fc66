// The public API as the built declarations have it: each entry's exports, and every type that those lead to.
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { ROOT, SUBPATHS } from './manifest.js'

const dist = fileURLToPath(new URL('dist/', ROOT)).replaceAll('\\', '/')
const fileOf = ({ stem }) => `${dist}${stem}.d.ts`

const options = { module: ts.ModuleKind.NodeNext, strict: true, types: [], lib: ['lib.es2023.d.ts'] }
const program = ts.createProgram(SUBPATHS.map(fileOf), options)
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node)

const isOurs = ({ declarations = [] }) =>
  declarations.some((node) => {
    const { parent } = statementOf(node)
    return parent && ts.isSourceFile(parent) && parent.fileName.startsWith(dist)
  })

/** Where a type is declared is no part of the API. */
const print = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/import\("\.[^"]*"\)\./g, '')
    .replace(/^(export )?(declare )?/, '')
    .replace(/;$/gm, '')
    .replace(/^ +/gm, (indent) => indent.slice(indent.length / 2))

const commentOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker))

function mentionedIn(node, found = new Set()) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
  if (symbol && isOurs(resolved(symbol))) found.add(resolved(symbol))
  ts.forEachChild(node, (child) => void mentionedIn(child, found))
  return found
}

/** The keys of an interface, with those that it inherits. */
const keysOf = (symbol) =>
  checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol)).map((key) => {
    const [node] = key.declarations ?? []
    const isWritten = node && ts.isPropertySignature(node) && node.type
    const from = node?.parent.symbol
    return {
      name: key.name + (key.flags & ts.SymbolFlags.Optional ? '?' : ''),
      type: isWritten
        ? print(node.type)
        : checker.typeToString(checker.getTypeOfSymbol(key), undefined, ts.TypeFormatFlags.NoTruncation),
      comment: commentOf(key),
      from: from !== symbol && from?.flags & ts.SymbolFlags.Interface ? from : undefined,
    }
  })

const describe = (symbol, name, isExported) => ({
  symbol,
  name,
  isExported,
  isValue: Boolean(symbol.flags & ts.SymbolFlags.Value),
  code: symbol.declarations.map((node) => print(statementOf(node))).join('\n'),
  comment: commentOf(symbol),
  examples: symbol
    .getJsDocTags(checker)
    .flatMap(({ name, text }) => (name === 'example' ? ts.displayPartsToString(text) : [])),
  keys: symbol.flags & ts.SymbolFlags.Interface ? keysOf(symbol) : undefined,
  mentions: [...symbol.declarations.reduce((found, node) => mentionedIn(node, found), new Set())].filter(
    (one) => one !== symbol,
  ),
})

const order = new Intl.Collator('en').compare

/** Each entry as { name, declarations }. A type that no entry exports is listed with the first that leads to it. */
export function publicApi() {
  const entries = SUBPATHS.map((subpath) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(subpath)))
    const declarations = checker.getExportsOfModule(module).map((one) => describe(resolved(one), one.name, true))
    return { name: subpath.name, declarations }
  })
  const listed = new Set(entries.flatMap(({ declarations }) => declarations.map(({ symbol }) => symbol)))
  for (const { declarations } of entries) {
    // The loop reaches what it adds.
    for (const { mentions } of declarations)
      for (const symbol of mentions.filter((one) => !listed.has(one))) {
        listed.add(symbol)
        declarations.push(describe(symbol, symbol.name, false))
      }
    declarations.sort((a, b) => order(a.name, b.name) || order(a.code, b.code))
  }
  return entries
}
