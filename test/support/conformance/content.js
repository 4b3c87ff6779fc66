// Runs every content stream that a page leads to, and notes what is used. The rules judge the notes.
import { inherited, once } from './file.js'
import { fontOf } from './font.js'
import { isDictionary, isName, isOneOf, listOf, operationsOf } from './tokens.js'

/** ISO 32000-1, table A.1. */
const isOperator =
  isOneOf(`b B b* B* BDC BI BMC BT BX c cm CS cs d d0 d1 Do DP EMC ET EX f F f* G g gs h i j J K k l m M
  MP n q Q re RG rg ri s S SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL Tm Tr Ts Tw Tz v w W W* y ' "`)
const fills = isOneOf('f F f* B B* b b*')
const strokes = isOneOf('S s B B* b b*')
const buildsPath = isOneOf('m l c v y h re W W*')
const isDevice = isOneOf('DeviceGray DeviceRGB DeviceCMYK')

const INVISIBLE = 3
const DEVICE_SPACES = { g: 'DeviceGray', rg: 'DeviceRGB', k: 'DeviceCMYK' }
const INLINE_SPACES = { G: 'DeviceGray', RGB: 'DeviceRGB', CMYK: 'DeviceCMYK', I: 'Indexed' }
const INLINE_KEYS = { BPC: 'BitsPerComponent', CS: 'ColorSpace', F: 'Filter', IM: 'ImageMask', I: 'Interpolate' }
const FIRST_STATE = { fill: 'DeviceGray', stroke: 'DeviceGray', mode: 0, depth: 0, OPM: 0 }

/** The streams of an annotation's appearances, in all its states. */
const appearancesOf = (annotation, file) =>
  Object.values(annotation.AP ?? {}).flatMap((one) => (file.isStream(one) ? one : Object.values(one ?? {})))

/** One run of one stream. `marks` are the open marked-content sequences, and null where tags have no meaning. */
class Run {
  saved = []
  open = []
  isInPath = false

  constructor(notes, { file, page, owner, resources, state, marks, callers }) {
    Object.assign(this, { notes, file, page, owner, state: { ...state }, marks: marks ?? [], callers })
    this.isTaggable = marks !== null
    this.resources = owner.Resources ?? resources ?? {}
    this.place = owner === page ? file.describe(page) : `${file.describe(owner)} of ${file.describe(page)}`
  }

  fault(kind, detail) {
    this.notes.faults[kind].add(detail ? `${detail} in ${this.place}` : this.place)
  }

  resource(kind, name) {
    const found = this.resources[kind]?.[name]
    if (found === undefined) this.fault('missingResources', `${kind} ${name}`)
    else if (!this.owner.Resources) this.fault('borrowedResources', name)
    return found
  }

  all(bytes) {
    if (this.owner.Group) this.notes.groups.add(this.owner)
    this.useSpace(this.owner.Group?.CS)
    for (const [operator, operands] of operationsOf(bytes, this.file.extremes)) this.step(operator, operands)
    if (this.open.length > 0) this.fault('nesting', `${this.open.at(-1)} without its end`)
    if (this.saved.length > 0) this.fault('saves', 'q without Q')
  }

  enter(owner, changes) {
    if (!owner || this.callers.includes(owner)) return
    const { file, page, resources, state } = this
    const context = { file, page, owner, resources, state, marks: null, callers: [...this.callers, owner], ...changes }
    new Run(this.notes, context).all(file.data(context.stream ?? owner))
  }

  /** For what paints the same wherever it is used: patterns, masks and glyphs. */
  enterOnce(stream, changes) {
    if (this.notes.entered.has(stream)) return
    this.notes.entered.add(stream)
    this.enter(stream, { state: { ...FIRST_STATE, fill: undefined, stroke: undefined }, ...changes })
  }

  useSpace(space) {
    if (isName(space)) {
      const substitute = isDevice(space) && this.resources.ColorSpace?.[space.replace('Device', 'Default')]
      if (substitute && !isName(substitute)) this.useSpace(substitute)
      else if (isDevice(space)) this.fault(space)
    } else if (Array.isArray(space)) {
      const [family, base, alternate, , attributes] = space
      this.notes.spaces.add(space)
      if (isDevice(family)) this.useSpace(family)
      if (family === 'Indexed' || family === 'Pattern') this.useSpace(base)
      if (family === 'Separation' || family === 'DeviceN') this.useSpace(alternate)
      for (const colorant of Object.values(attributes?.Colorants ?? {})) this.useSpace(colorant)
    }
  }

  namedSpace(name) {
    return isDevice(name) || name === 'Pattern' ? name : this.resource('ColorSpace', name)
  }

  setSpace(operator, space) {
    this.state[/^[a-z]/.test(operator) ? 'fill' : 'stroke'] = space
    this.useSpace(space)
  }

  usePattern(pattern) {
    if (pattern?.PatternType === 1) this.enterOnce(pattern)
    this.useSpace(pattern?.Shading?.ColorSpace)
    if (pattern?.ExtGState) this.notes.states.add(pattern.ExtGState)
  }

  useState(parameters = {}) {
    const { SMask, BM, CA = 1, ca = 1, OP, op = OP, OPM, RI, Font } = parameters
    this.notes.states.add(parameters)
    if (RI) this.notes.intents.add(RI)
    if (Font) this.state.font = Font[0]
    for (const [key, value] of Object.entries({ OP, op, OPM })) this.state[key] = value ?? this.state[key]
    if (SMask?.G) {
      this.notes.xObjects.add(SMask.G)
      this.enterOnce(SMask.G)
    }
    if (SMask?.G || CA < 1 || ca < 1 || listOf(BM).some((mode) => mode !== 'Normal' && mode !== 'Compatible'))
      this.notes.transparentPages.add(this.page)
  }

  paint(what, hasFill, hasStroke) {
    const { fill, stroke, op, OP, OPM } = this.state
    for (const [space, overprints] of [hasFill ? [fill, op] : [], hasStroke ? [stroke, OP] : []]) {
      // Only this space can be in force without an operator that chose it.
      if (space === 'DeviceGray') this.useSpace(space)
      if (overprints && OPM === 1 && space?.[0] === 'ICCBased' && space[1].N === 4) this.fault('overprint')
    }
    if (!this.isTaggable) return
    if (!this.marks.some(({ tag, isItem }) => isItem || tag === 'Artifact')) this.fault('unmarked', what)
  }

  useImage(image) {
    this.notes.images.add(image)
    this.useSpace(image.ColorSpace)
    if (image.Intent) this.notes.intents.add(image.Intent)
    if (image.SMask || image.SMaskInData) this.notes.transparentPages.add(this.page)
    for (const mask of [image.SMask, image.Mask].filter(isDictionary)) this.notes.images.add(mask)
    this.paint('an image', image.ImageMask)
  }

  useInlineImage(entries) {
    const image = Object.create(null)
    for (const [key, value] of Object.entries(entries)) image[INLINE_KEYS[key] ?? key] = value
    const spelled = (name) => (isName(name) && INLINE_SPACES[name]) || name
    const space = image.ColorSpace
    image.ColorSpace = isName(space) ? this.namedSpace(spelled(space)) : space?.map(spelled)
    this.notes.inlineImages.add(image)
    this.useImage(image)
  }

  useXObject(object) {
    if (!object) return
    this.notes.xObjects.add(object)
    const outer = this.marks
    if ('StructParent' in object) this.marks = [...outer, { isItem: true, object, properties: {}, text: '' }]
    if (object.Subtype === 'Image') this.useImage(object)
    if (object.Subtype === 'Form') {
      if (object.Group?.S === 'Transparency') this.notes.transparentPages.add(this.page)
      this.notes.draws.set(object, (this.notes.draws.get(object) ?? 0) + 1)
      this.enter(object, { marks: this.isTaggable ? this.marks : null })
    }
    this.marks = outer
  }

  show(strings) {
    const { font: dictionary, mode } = this.state
    if (!dictionary) return this.fault('missingResources', 'a font for text')
    const font = fontOf(dictionary, this.file)
    const isReplaced = this.marks.some(({ properties }) => properties.ActualText)
    const item = this.marks.findLast(({ isItem }) => isItem)
    this.notes.fonts.add(font)
    if (mode !== INVISIBLE) this.notes.visibleFonts.add(font)
    for (const glyph of strings.filter(Buffer.isBuffer).flatMap(font.glyphsOf)) {
      this.notes.glyphs.add(glyph)
      if (mode !== INVISIBLE) this.notes.visibleGlyphs.add(glyph)
      if (!isReplaced && /\p{Private_Use}/u.test(glyph.text ?? '')) this.notes.privateGlyphs.push({ glyph, item })
      if (glyph.procedure) this.enterGlyph(glyph.procedure, dictionary)
      if (item && !isReplaced) item.text += glyph.text ?? '\ufffd'
    }
    if (this.isTaggable) this.notes.textMarks.set(this.marks, this.place)
    this.paint('text', [0, 2, 4, 6].includes(mode), [1, 2, 5, 6].includes(mode))
  }

  enterGlyph(stream, font) {
    // A glyph's resources are its font's.
    this.enterOnce(stream, { stream, owner: stream.Resources ? stream : font })
  }

  beginMark(tag, operand) {
    const properties = (isName(operand) ? this.resource('Properties', operand) : operand) ?? {}
    const { owner, page, place, marks: outer } = this
    const mark = { tag, properties, owner, page, place, outer, isItem: 'MCID' in properties, text: '' }
    this.open.push('BDC')
    this.marks = [...outer, mark]
    if (this.isTaggable) this.notes.marks.push(mark)
    const item = this.marks.findLast(({ isItem }) => isItem)
    if (item && !outer.some((one) => one.properties.ActualText))
      item.text += this.file.text(properties.ActualText) ?? ''
  }

  end(opener, operator) {
    if (this.open.at(-1) !== opener) this.fault('nesting', `${operator} after ${this.open.at(-1) ?? 'no beginning'}`)
    const index = this.open.lastIndexOf(opener)
    if (index < 0) return
    this.open.splice(index, 1)
    if (opener === 'BDC') this.marks = this.marks.slice(0, -1)
  }

  step(operator, operands) {
    const [first, second] = operands
    if (!isOperator(operator)) return this.fault('operators', operator)
    const paints = fills(operator) || strokes(operator)
    if (this.isInPath && /^(B[DM]C|EMC)$/.test(operator)) this.fault('nesting', `${operator} within a path`)
    if (buildsPath(operator)) this.isInPath = true
    if (paints || operator === 'n') this.isInPath = false
    if (paints) return this.paint('a path', fills(operator), strokes(operator))
    switch (operator) {
      case 'q':
        this.saved.push({ ...this.state })
        this.notes.deepestSave = Math.max(this.notes.deepestSave, ++this.state.depth)
        return
      case 'Q':
        if (this.saved.length === 0) return this.fault('saves', 'Q without q')
        this.state = this.saved.pop()
        return
      case 'BT':
        if (this.open.includes('BT')) this.fault('nesting', 'BT within BT')
        return this.open.push('BT')
      case 'ET':
        return this.end('BT', operator)
      case 'BMC':
      case 'BDC':
        return this.beginMark(first, second)
      case 'EMC':
        return this.end('BDC', operator)
      case 'g':
      case 'G':
      case 'rg':
      case 'RG':
      case 'k':
      case 'K':
        return this.setSpace(operator, DEVICE_SPACES[operator.toLowerCase()])
      case 'cs':
      case 'CS':
        return this.setSpace(operator, this.namedSpace(first))
      case 'scn':
      case 'SCN':
        return isName(operands.at(-1)) && this.usePattern(this.resource('Pattern', operands.at(-1)))
      case 'sh':
        this.useSpace(this.resource('Shading', first)?.ColorSpace)
        return this.paint('a shading')
      case 'gs':
        return this.useState(this.resource('ExtGState', first))
      case 'ri':
        return this.notes.intents.add(first)
      case 'Do':
        return this.useXObject(this.resource('XObject', first))
      case 'BI':
        return this.useInlineImage(first)
      case 'Tf':
        this.state.font = this.resource('Font', first)
        return
      case 'Tr':
        this.state.mode = first
        return
      case 'Tj':
      case 'TJ':
      case "'":
      case '"':
        return this.show(operands.flat())
    }
  }
}

const sets = (names) => Object.fromEntries(names.split(/\s+/).map((name) => [name, new Set()]))

export const contentOf = once((file) => {
  const notes = {
    ...sets(`spaces states intents images inlineImages xObjects groups transparentPages entered
      fonts visibleFonts glyphs visibleGlyphs`),
    faults: sets(`operators missingResources borrowedResources nesting saves unmarked overprint
      DeviceGray DeviceRGB DeviceCMYK`),
    marks: [],
    privateGlyphs: [],
    textMarks: new Map(),
    draws: new Map(),
    deepestSave: 0,
  }
  for (const page of file.pages) {
    const resources = inherited(page, 'Resources')
    const run = new Run(notes, { file, page, owner: page, resources, state: FIRST_STATE, marks: [], callers: [] })
    run.all(Buffer.concat(listOf(page.Contents).flatMap((stream) => [file.data(stream), Buffer.from('\n')])))
    for (const annotation of listOf(page.Annots).filter(isDictionary)) {
      if (annotation.CA < 1) notes.transparentPages.add(page)
      for (const appearance of appearancesOf(annotation, file).filter(isDictionary)) {
        notes.xObjects.add(appearance)
        run.enter(appearance, { state: FIRST_STATE })
      }
    }
  }
  return notes
})

/** Finds the places where the run met a fault of this kind. */
export const faultsOf = (kind) => (file) => [...contentOf(file).faults[kind]]
