// Compares the declarations of two builds. Plain assignability would not do: it lets an optional key go unnoticed.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'

const OPTIONS = { module: ts.ModuleKind.NodeNext, strict: true, types: [], lib: ['lib.es2023.d.ts'] }

/** What a generic export is tried with, by the name of its type parameter. */
const RECORD = '{ name: string; amount: number; day: Date }'
const TYPE_ARGUMENTS = {
  R: [RECORD],
  Row: [RECORD, 'number', 'readonly [string, number]'],
  Horizontal: ['true', 'false'],
  Kind: ['qr', 'datamatrix', 'pdf417', 'code39', 'code128', 'i2of5', 'ean13'].map((kind) => `'${kind}'`),
  Options: ['{}', "{ columns: { a: 'number'; b: { type: 'date' } }; otherColumns: 'text' }"],
}

const declarationsIn = (folder) => {
  const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return Object.entries(exports)
    .filter(([, conditions]) => conditions.types)
    .map(([path, { types }]) => [path.replace('.', name), join(folder, types.default)])
}

function compile(roots, read) {
  const host = ts.createCompilerHost(OPTIONS)
  host.readFile = read
  const program = ts.createProgram(roots, OPTIONS, host)
  const checker = program.getTypeChecker()
  const exportsOf = (file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((one) => [one.name, one.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(one) : one])
  return { checker, exportsOf: (file) => new Map(exportsOf(file)) }
}

/** Each way to write the type of an export: as a value, as a type, and with each set of type arguments. */
function usesOf(name, symbol, checker) {
  const withArguments = (parameters = []) =>
    parameters
      .map((parameter) => TYPE_ARGUMENTS[parameter.name.text] ?? ['number'])
      .reduce((lists, choices) => lists.flatMap((list) => choices.map((one) => [...list, one])), [[]])
      .map((list) => (list.length > 0 ? `${name}<${list}>` : name))
  const [node] = symbol.declarations
  const [signature] = symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol).getCallSignatures() : []
  return [
    ...(symbol.flags & ts.SymbolFlags.Value ? withArguments(signature?.declaration.typeParameters) : []).map((use) => ({
      use,
      isValue: true,
    })),
    ...(symbol.flags & ts.SymbolFlags.Type ? withArguments(node.typeParameters) : []).map((use) => ({ use })),
  ]
}

/** Of one type. A key that many types share would else be named millions of times. */
const MOST_FAULTS = 20

const membersOf = (type) => (type.isUnion() ? type.types : [type])
const isObject = (type) => Boolean(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
const isOptional = (symbol) => Boolean(symbol.flags & ts.SymbolFlags.Optional)
const below = (step, faults) => faults.map((fault) => step + fault)

/** Which way values go. In a parameter they go the other way. An exported type may be used in either. */
const TURNED = { in: 'out', out: 'in', either: 'either' }

/** Gives a function that lists what the type `now` has lost of the type `old`. */
function comparer(checker) {
  const show = (type) => checker.typeToString(type)
  const known = new Map()

  function compareSignatures(old, now, flow) {
    const required = ({ parameters }) =>
      parameters.filter(({ valueDeclaration: one }) => !one.dotDotDotToken && !checker.isOptionalParameter(one)).length
    return [
      ...(flow === 'out' && required(now) > required(old) ? ['() needs more arguments'] : []),
      ...old.parameters.flatMap((_, at) =>
        at < now.parameters.length
          ? below(
              `(${at})`,
              compare(old.getTypeParameterAtPosition(at), now.getTypeParameterAtPosition(at), TURNED[flow]),
            )
          : [`(${at}) is gone`],
      ),
      ...below('()', compare(old.getReturnType(), now.getReturnType(), flow)),
    ]
  }

  function compareKeys(old, now, flow) {
    const keysOf = (type) =>
      new Map(
        type
          .getProperties()
          .filter(({ name }) => !/^(#|__@)/.test(name))
          .map((key) => [key.name, key]),
      )
    const [before, after] = [keysOf(old), keysOf(now)]
    const needed = [...after].filter(
      ([name, key]) => !isOptional(key) && (!before.has(name) || isOptional(before.get(name))),
    )
    return [
      ...[...before].flatMap(([name, key]) =>
        after.has(name)
          ? below(`.${name}`, compare(checker.getTypeOfSymbol(key), checker.getTypeOfSymbol(after.get(name)), flow))
          : [`.${name} is gone`],
      ),
      ...(flow === 'in' ? needed.map(([name]) => `.${name} is now required`) : []),
      ...checker.getIndexInfosOfType(old).flatMap(({ keyType, type }) => {
        const other = checker.getIndexInfoOfType(
          now,
          keyType.flags & ts.TypeFlags.Number ? ts.IndexKind.Number : ts.IndexKind.String,
        )
        return other ? below('[key]', compare(type, other.type, flow)) : [' has lost its index signature']
      }),
    ]
  }

  function compareLists(old, now, flow) {
    const [before, after] = [old, now].map((type) => checker.getTypeArguments(type))
    const isReadonly = (type) => type.target.readonly || type.symbol?.name === 'ReadonlyArray'
    if (checker.isTupleType(now) && String(old.target.elementFlags) !== String(now.target.elementFlags))
      return [' has another length']
    if (isReadonly(old) !== isReadonly(now) && flow === (isReadonly(old) ? 'in' : 'out'))
      return [' differs in readonly']
    return before.flatMap((type, at) => below(`[${at}]`, compare(type, after[at] ?? after[0], flow)))
  }

  const fewest = (lists) => lists.reduce((best, list) => (list.length < best.length ? list : best))

  /** Undefined if the two are of different sorts. */
  function compareMembers(old, now, flow) {
    if (old === now) return []
    const isOpen = old.flags & (ts.TypeFlags.TypeParameter | ts.TypeFlags.IndexedAccess | ts.TypeFlags.Conditional)
    if (isOpen || old.flags & ts.TypeFlags.Substitution) return show(old) === show(now) ? [] : undefined
    if (!isObject(old) || !isObject(now)) return flow !== 'out' && checker.isTypeAssignableTo(old, now) ? [] : undefined
    const lists = [old, now].filter((type) => checker.isArrayType(type) || checker.isTupleType(type))
    if (lists.length > 0) return lists.length === 2 ? compareLists(old, now, flow) : undefined
    if (old.objectFlags & ts.ObjectFlags.Reference && old.target === now.target)
      return checker
        .getTypeArguments(old)
        .flatMap((type, at) => below(`<${at}>`, compare(type, checker.getTypeArguments(now)[at], flow)))
    const signatures = now.getCallSignatures()
    if (old.getCallSignatures().length > 0 !== signatures.length > 0) return undefined
    return [
      ...old
        .getCallSignatures()
        .flatMap((one) => fewest(signatures.map((other) => compareSignatures(one, other, flow)))),
      ...compareKeys(old, now, flow),
    ]
  }

  function compareUnions(old, now, flow) {
    const [before, after] = [membersOf(old), membersOf(now)]
    const matches = before.map((one) => after.map((other) => compareMembers(one, other, flow)))
    const lost = matches.flatMap((all, at) => {
      if (!all.some(Boolean)) return [` cannot be ${show(before[at])} any more`]
      const [best, namesake] = [fewest(all.filter(Boolean)), after.findIndex((one) => show(one) === show(before[at]))]
      return best.length === 0 ? best : (all[namesake] ?? best)
    })
    // A result may gain kinds: another word beside words, or another object with a `kind`.
    const sortOf = (type) => (type.isStringLiteral() ? 'word' : isObject(type) && type.getProperty('kind') && 'object')
    const isNew = (type, at) =>
      !matches.some((all) => all[at]) && !(sortOf(type) && before.some((one) => sortOf(one) === sortOf(type)))
    return [...lost, ...(flow === 'out' ? after.filter(isNew).map((type) => ` can now be ${show(type)}`) : [])]
  }

  function compare(old, now, flow) {
    if (old === now) return []
    const key = `${old.id} ${now.id} ${flow}`
    // Where a type leads back to itself, nothing further can be lost.
    if (!known.has(key)) known.set(key, []).set(key, [...new Set(compareUnions(old, now, flow))].slice(0, MOST_FAULTS))
    return known.get(key)
  }
  return compare
}

/** A line for each export, key or value that the build in `folder` has lost. `edit` can change its declarations first. */
export function lossesOfTypes(release, folder, edit = (text) => text) {
  const [before, after] = [new Map(declarationsIn(release)), new Map(declarationsIn(folder))]
  const own = join(folder, 'dist').replaceAll('\\', '/')
  const read = (file) =>
    file.startsWith(own) && file.endsWith('.d.ts') ? edit(ts.sys.readFile(file)) : ts.sys.readFile(file)
  const first = compile([...before.values(), ...after.values()], read)
  const [gone, uses] = [[], []]
  for (const [entry, file] of before) {
    const now = after.has(entry) ? first.exportsOf(after.get(entry)) : new Map()
    for (const [name, symbol] of first.exportsOf(file)) {
      if (now.has(name)) uses.push(...usesOf(name, symbol, first.checker).map((use) => ({ ...use, entry })))
      else gone.push(`${entry}: ${name} is gone`)
    }
  }

  const lineOf =
    (side, files) =>
    ({ entry, use, isValue }, at) =>
      `export type ${side}${at} = ${isValue ? 'typeof ' : ''}import(${JSON.stringify(files.get(entry).replace(/d\.ts$/, 'js'))}).${use}`
  const probe = join(folder, 'uses.mts').replaceAll('\\', '/')
  const code = [...uses.map(lineOf('Old', before)), ...uses.map(lineOf('Now', after))].join('\n')
  const { checker, exportsOf } = compile([probe], (file) => (file === probe ? code : read(file)))
  const [types, compare] = [exportsOf(probe), comparer(checker)]
  const lost = uses.flatMap(({ entry, use, isValue }, at) => {
    const [old, now] = ['Old', 'Now'].map((side) => checker.getDeclaredTypeOfSymbol(types.get(side + at)))
    const isBroken = [old, now].some(({ flags }) => flags & ts.TypeFlags.Any)
    return below(`${entry}: ${use}`, isBroken ? [' does not compile'] : compare(old, now, isValue ? 'out' : 'either'))
  })
  return [...gone, ...lost]
}
