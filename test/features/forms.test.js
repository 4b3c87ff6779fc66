import { buffer } from 'node:stream/consumers'
import test from 'ava'
import * as pdf from 'foldpdf'
import {
  checkBox,
  comboBox,
  listBox,
  pushButton,
  radioButton,
  radioGroup,
  signatureField,
  textField,
} from 'foldpdf/forms'
import { encrypt, sign } from 'foldpdf/secure'
import * as mupdf from 'mupdf'
import { PDFDocument } from 'pdf-lib'
import { demoIdentity, toPkcs12 } from '../../examples/demo-key.js'
import { form } from '../../examples/form.js'
import { brokenRules, structureOf } from '../support/conformance/index.js'
import { annotationsOf, fillWithPdfJs, shownGlyphs, widgetsOf } from '../support/fields.js'
import { courier, docOf, FONTS, near, pdfOf, small, times } from '../support/fixtures.js'
import { NOTO, withNoto } from '../support/noto.js'
import { dictionaries, picture, withPages } from '../support/readers.js'
import { decrypted, latin1, signaturesOf } from '../support/secure.js'

const tall = pdf.createDoc({ format: [300, 500], unit: 'pt', margin: 20 })

const FIELDS = [
  textField('who.name', { label: 'Name', value: 'First', required: true }),
  textField('who.notes', { lines: 2 }),
  textField('pin', { password: true }),
  textField('code', { comb: true, maxLength: 4, readOnly: true }),
  checkBox('agree', { text: 'I agree' }),
  radioGroup('size', ['S', 'M', 'L'], { value: 'S', layout: 'row' }),
  comboBox('land', [{ value: 'DK', text: 'Denmark' }, 'Other'], { value: 'Other' }),
  listBox('days', ['Mon', 'Tue', 'Wed'], { multiple: true, value: ['Wed', 'Mon'] }),
  pushButton('clear', 'Clear', { reset: true }),
  signatureField('signature'),
]
const whole = pdf.seq(FIELDS)(tall)
const bytes = pdf.renderOrThrow(whole)

const valuesIn = (filled) => Object.fromEntries(widgetsOf(filled).map(({ name, value }) => [name, value]))
const boxes = (...ops) => widgetsOf(pdfOf(courier, ops)).map(({ box }) => box)
const textIn = (glyphs) => glyphs.map(({ c }) => c).join('')

const FILLED = { 'who.name': 'Zoë (b)', 'who.notes': 'one\ntwo', agree: 'Yes', size: 'L', land: 'DK' }

test('pdf.js lists the fields, with their kinds and settings', async (t) => {
  const [widgets] = await annotationsOf(bytes)
  t.like(widgets, [
    {
      fieldName: 'who.name',
      fieldType: 'Tx',
      fieldValue: 'First',
      defaultFieldValue: 'First',
      alternativeText: 'Name',
      required: true,
      multiLine: false,
    },
    { fieldName: 'who.notes', multiLine: true, required: false },
    { fieldName: 'pin', fieldFlags: 1 << 13 },
    { fieldName: 'code', comb: true, maxLen: 4, readOnly: true },
    { fieldName: 'agree', checkBox: true, exportValue: 'Yes', fieldValue: 'Off', alternativeText: 'I agree' },
    ...['S', 'M', 'L'].map((buttonValue) => ({ fieldName: 'size', radioButton: true, buttonValue, fieldValue: 'S' })),
    {
      fieldName: 'land',
      combo: true,
      fieldValue: ['Other'],
      options: [{ exportValue: 'DK', displayValue: 'Denmark' }],
    },
    { fieldName: 'days', combo: false, multiSelect: true, fieldValue: ['Mon', 'Wed'] },
    { fieldName: 'clear', pushButton: true, resetForm: { fields: [] } },
    { fieldName: 'signature', fieldType: 'Sig' },
  ])
  t.true(widgets.every(({ hasAppearance }) => hasAppearance))
  t.notRegex(dictionaries(bytes).join(), /NeedAppearances|JavaScript/)
})

test('pdf.js fills them, and MuPDF reads the values back', async (t) => {
  const entry = ({ fieldName, radioButton, checkBox, buttonValue }) =>
    radioButton ? buttonValue === 'L' : checkBox || FILLED[fieldName]
  const filled = await fillWithPdfJs(bytes, entry)
  t.like(valuesIn(filled), FILLED)
  t.regex(textIn(shownGlyphs(filled)), /Zoë \(b\)onetwo.*Denmark/)
})

test('MuPDF fills them, and pdf-lib reads the values back', async (t) => {
  const document = mupdf.Document.openDocument(bytes, 'application/pdf')
  const [name, , , , agree, , , large, land] = document.loadPage(0).getWidgets()
  name.setTextValue('Zoë')
  agree.toggle()
  large.toggle()
  land.setChoiceValue('DK')
  const filled = (await PDFDocument.load(document.saveToBuffer('').asUint8Array().slice())).getForm()
  t.deepEqual(
    [
      filled.getTextField('who.name').getText(),
      filled.getCheckBox('agree').isChecked(),
      filled.getRadioGroup('size').getSelected(),
      filled.getDropdown('land').getSelected(),
    ],
    ['Zoë', true, 'L', ['DK']],
  )
})

test('pdf-lib fills them, and pdf.js reads the values back', async (t) => {
  const document = await PDFDocument.load(bytes)
  const fields = document.getForm()
  t.is(fields.getFields().length, FIELDS.length)
  t.truthy(fields.getSignature('signature'))
  fields.getTextField('who.name').setText('Zoë')
  fields.getCheckBox('agree').check()
  fields.getRadioGroup('size').select('M')
  fields.getOptionList('days').select(['Tue'])
  const [widgets] = await annotationsOf(await document.save())
  t.like(Object.fromEntries(widgets.map(({ fieldName, fieldValue }) => [fieldName, fieldValue])), {
    'who.name': 'Zoë',
    agree: 'Yes',
    size: 'M',
    days: ['Tue'],
  })
})

test('a value is shaped as text on the page is, in any script', (t) => {
  for (const value of ['رقم 4817 (مدفوع)', 'हिन्दी किताब', '日本語 office']) {
    const [field, page] = [textField('a', { value }), pdf.paragraph(value)].map((op) =>
      shownGlyphs(pdfOf(withNoto('Arabic', 'Devanagari', 'Japanese'), op)),
    )
    t.deepEqual(
      field.map(({ id, font }) => [id, font]),
      page.map(({ id, font }) => [id, font]),
    )
    near(
      t,
      field.map(({ x }) => x - field[0].x),
      page.map(({ x }) => x - page[0].x),
    )
  }
})

test('the part of an appearance that a reader replaces has the value, and not the frame', (t) => {
  const [stream] = withPages(pdfOf(textField('a', { value: 'old' })), (page) =>
    page.getWidgets()[0].getObject().get('AP', 'N').readStream().asString(),
  )
  const [frame, value] = stream.split('/Tx BMC')
  t.deepEqual(
    [frame, value].map((part) => [/ re\b/.test(part), /old/.test(part)]),
    [
      [true, false],
      [false, true],
    ],
  )
  t.regex(value, /EMC\s*$/)
})

test('the letters of a comb stand in the middles of its cells', (t) => {
  const glyphs = shownGlyphs(pdfOf(courier, textField('a', { value: 'abc', comb: true, maxLength: 5, width: 100 })))
  near(
    t,
    glyphs.map(({ x }) => x),
    [27, 47, 67],
  )
})

test('a list scrolls to its choice, and a toggle shows its state', (t) => {
  t.is(textIn(shownGlyphs(pdfOf(listBox('a', [...'abcdef'], { lines: 2, value: 'f' })))), 'ef')
  for (const make of [(checked) => checkBox('a', { checked }), (checked) => radioButton('a', 'b', { checked })])
    t.true(picture(pdfOf(make(true))).ink > picture(pdfOf(make(false))).ink + 5000)
})

test('fields flow, and stand at points, in cells, in lines and in columns', (t) => {
  // In 10 points a field is 12 + 2 × 3 high, and 6.5 follow it.
  near(t, boxes(textField('a'), textField('b', { width: '50%', align: 'right', lines: 2 })), [
    [20, 20, 280, 38],
    [150, 44.5, 280, 74.5],
  ])
  near(t, boxes(textField('a', { x: 100, y: 90 }), textField('b', { height: 30 })), [
    [100, 90, 280, 108],
    [20, 20, 280, 50],
  ])
  near(
    t,
    boxes(pdf.table([['a', textField('a')]], { columns: [{ width: 60 }, { width: 200 }], padding: 0, border: 'none' })),
    [[80, 20, 280, 38]],
  )
  near(t, boxes(pdf.paragraph(['ab', { inline: textField('a', { width: 40 }), verticalAlign: 'middle' }])), [
    [32, 20, 72, 38],
  ])
  near(t, boxes(pdf.cell('open line'), textField('a')), [[20, 32, 280, 50]])
  const two = pdf.columns({ widths: [60, 180], gap: 20, balance: false }, [
    textField('a', { height: 150 }),
    textField('b'),
  ])
  near(t, boxes(two), [
    [20, 20, 80, 170],
    [100, 20, 280, 38],
  ])
})

test('a field that does not fit moves to the next page, and a radio group can span two', async (t) => {
  t.deepEqual(
    widgetsOf(pdfOf(textField('a', { height: 150 }), textField('b'))).map(({ page }) => page),
    [1, 2],
  )
  const choices = times(14, (at) => `c${at}`)
  const spread = pdfOf(radioGroup('a', choices, { value: 'c13' }))
  const group = (await PDFDocument.load(spread)).getForm().getRadioGroup('a')
  t.deepEqual([group.getOptions(), group.getSelected(), widgetsOf(spread).at(-1).page], [choices, 'c13', 2])
})

test('automatic columns share their width among fields', (t) => {
  const doc = docOf(pdf.table([times(4, (at) => textField(`f${at}`, { value: 'ab' }))]))
  t.deepEqual(pdf.warnings(doc), [])
  t.true(widgetsOf(pdf.renderOrThrow(doc)).every(({ box: [left, , right] }) => right - left > 40 && right <= 280))
})

test('a turned field keeps its turn for a reader that draws it anew', async (t) => {
  const turned = pdfOf(
    courier,
    pdf.withTransform({ rotate: 90, scale: 2 }, textField('a', { x: 100, y: 91, width: 60, value: 'ab' })),
  )
  t.like((await annotationsOf(turned))[0][0], {
    rotation: 90,
    rect: [112, 40, 148, 160],
    defaultAppearanceData: { fontSize: 20 },
  })
  const [a, b] = shownGlyphs(turned)
  near(t, [b.x - a.x, b.y - a.y], [0, -12])
})

test('fields are the same streamed, uncompressed, appended and stamped', async (t) => {
  const expected = widgetsOf(bytes)
  t.deepEqual(widgetsOf(await buffer(pdf.renderStream(tall, [...FIELDS, pdf.addPage(), pdf.paragraph('x')]))), expected)
  t.deepEqual(widgetsOf(pdf.renderOrThrow(whole, { compress: false })), expected)
  t.deepEqual(widgetsOf(pdfOf(pdf.appendDoc(whole))), expected)
  t.deepEqual(widgetsOf(pdf.renderOrThrow(pdf.stamp(whole, { x: 0, y: 0, scale: 1 })(tall))), expected)
  t.deepEqual(pdf.renderOrThrow(whole), bytes)
})

test('an encrypted form hides its names and values, and keeps them', async (t) => {
  const locked = pdf.renderOrThrow(encrypt({ userPassword: 'sesame' })(whole), { compress: false })
  t.notRegex(latin1(locked), /First(?!Char)|Denmark|I agree|Helv 12/)
  const open = decrypted(locked, 'sesame')
  t.deepEqual(widgetsOf(open), widgetsOf(bytes))
  const texts = async (file) =>
    (await annotationsOf(file))[0].map((one) => [one.alternativeText, one.options, one.defaultAppearanceData])
  t.deepEqual(await texts(open), await texts(bytes))
})

test('sign fills a signature field, and leaves the other fields', async (t) => {
  const { privateKey, certificate } = await demoIdentity('Buyer Ltd', { name: 'ECDSA', namedCurve: 'P-256' })
  const key = { pkcs12: await toPkcs12(privateKey, [certificate], 'sesame'), password: 'sesame' }
  const { right: signed } = await sign(bytes, { ...key, field: 'signature' })
  t.deepEqual(
    signaturesOf(signed).map(({ isValid }) => isValid),
    [true],
  )
  t.deepEqual(widgetsOf(signed), widgetsOf(bytes))
  t.is(withPages(signed, (page) => page.getWidgets().at(-1).getObject().get('V', 'Type').asName())[0], 'Sig')
})

test('a form can be PDF/A and PDF/UA, unless a field has no label or shows a font that is not embedded', (t) => {
  const start = pdf.pipe(
    pdf.createDoc({ lang: 'en' }),
    pdf.addFont('F', FONTS.cff),
    pdf.setFont('F'),
    pdf.setMetadata({ title: 'Form' }),
  )
  const [label, standards] = ['Label', ['PDF/A-2a', 'PDF/UA-1']]
  const rendered = (...ops) => pdf.render(pdf.seq(ops)(start), { standards })
  const { right } = rendered(
    textField('a.b', { label, value: 'Жук' }),
    checkBox('c', { text: label }),
    radioGroup('d', ['x', 'é'], { label }),
    radioButton('e', 'x', { label }),
    comboBox('f', ['x'], { label }),
    listBox('g', ['x'], { label, value: 'x' }),
    signatureField('h', { label }),
  )
  t.deepEqual(
    standards.flatMap((standard) => brokenRules(right, standard)),
    [],
  )
  for (const op of [radioGroup('a', ['x']), radioButton('a', 'x', { text: 'x' })])
    t.regex(rendered(op).left.message, /no label/)
  t.regex(rendered(textField('a', { label, font: 'Helvetica', value: 'x' })).left.message, /Helvetica/)
})

test('in a tagged file a button with a link is one element, and a field stands where it is in its line', (t) => {
  const line = pdf.paragraph(['a', { inline: textField('a', { width: 20 }) }, 'b'])
  const [{ kids }] = structureOf(
    pdf.renderOrThrow(docOf(pushButton('b', 'B', { link: 'https://example.com' }), line), { tagged: true }),
  )
  t.deepEqual(
    kids.map(({ type, kids }) => [type, kids.map((kid) => kid.text?.trim() ?? kid.object ?? kid.type)]),
    [
      ['Form', ['Widget']],
      ['P', ['a', 'Form', 'b']],
    ],
  )
})

test('buttons follow links, reset and submit', async (t) => {
  const ops = [
    pushButton('web', 'Web', { link: 'https://example.com/' }),
    pushButton('on', 'On', { link: '#end' }),
    pushButton('some', 'Some', { reset: ['g'] }),
    pushButton('send', 'Send', { submit: 'https://example.com/in', format: 'xfdf' }),
    pdf.addPage(),
    pdf.anchor('end'),
    textField('g.a'),
  ]
  for (const file of [pdfOf(ops), new Uint8Array(await buffer(pdf.renderStream(small, ops)))]) {
    const [widgets] = await annotationsOf(file)
    t.like(widgets, [
      { url: 'https://example.com/' },
      { pushButton: true },
      { resetForm: { fields: ['g'], include: true } },
    ])
    t.is(widgets.length, 4)
    t.is(widgets[1].dest[0].num, withPages(file, (page) => page.getObject().asIndirect())[1])
    t.regex(dictionaries(file).join(), /\/SubmitForm\/F<<\/FS\/URL\/F\(https:\/\/example.com\/in\)>>\/Flags 32/)
  }
})

test('names that clash are an error that gives both pages', async (t) => {
  const [field, group] = [textField('a'), radioGroup('r', ['x', 'y'])]
  for (const [ops, message] of [
    [[field, field], /Two fields are named "a", both on page 1/],
    [[field, pdf.addPage(), checkBox('a')], /named "a", on pages 1 and 2/],
    [[pdf.setHeader(() => checkBox('a')), pdf.paragraph('x'), pdf.addPage()], /named "a", on pages 1 and 2/],
    [[field, pdf.appendDoc(docOf(field))], /named "a", on pages 1 and 2/],
    [[textField('a.b'), textField('a.b')], /Two fields are named "a.b"/],
    [[field, textField('a.b.c')], /"a.b.c" on page 1 cannot stand beside "a"/],
    [[textField('a.b'), field], /"a" on page 1 cannot stand beside "a.b"/],
    [[group, group], /Two radio buttons are named "r" and have the value "x"/],
    [[group, radioGroup('r', ['z'])], /Two fields are named "r"/],
    [[field, radioButton('a', 'x')], /Two fields are named "a"/],
    [['x', 'y'].map((value) => radioButton('r', value, { checked: true })), /Both "x" and "y"/],
  ]) {
    t.regex(pdf.render(docOf(ops)).left?.message ?? '', message)
    await t.throwsAsync(buffer(pdf.renderStream(small, ops)), { message })
  }
})

test('a bad field is an error that names its cause', (t) => {
  for (const [op, message] of [
    [textField(''), /The name cannot be ""/],
    [textField('a..b'), /The name cannot be "a..b"/],
    [textField('a', { multiline: true }), /no option "multiline"/],
    [textField('a', { comb: true }), /Give maxLength/],
    [textField('a', { lines: 2, password: true }), /lines and password/],
    [textField('a', { password: true, value: 'x' }), /anyone could read/],
    [textField('a', { value: 'abc', maxLength: 2 }), /longer than the maxLength/],
    [textField('a', { value: 'Ж' }), /no glyph for "Ж"/],
    [textField('a', { characters: 'Ł' }), /"Ł" of characters cannot be typed in Helvetica/],
    [textField('a', { border: { left: true } }), /differs by side/],
    [[pdf.addFont('E', NOTO.Twemoji), textField('a', { font: 'E' })], /colour font/],
    [comboBox('a', ['x'], { value: 'y' }), /"y" is none of the choices. Give one of "x"/],
    [comboBox('a', []), /one at least/],
    [radioGroup('a', ['x', 'x']), /Two choices have the value "x"/],
    [listBox('a', ['x', 'y'], { value: ['x', 'y'] }), /multiple: true/],
    [radioButton('a', 'Off'), /use radioGroup/],
    [pushButton('a', 'b'), /one of link, reset and submit/],
    [pushButton('a', 'b', { submit: 'javascript:go()' }), /http, https or mailto/],
    [pushButton('a', 'b', { reset: ['c'] }), /resets "c", which is no field/],
    [pushButton('a', 'b', { link: '#c' }), /anchor "c", which does not exist/],
  ])
    t.regex(pdf.render(docOf(op)).left?.message ?? '', message)
})

test('a value that does not fit is a warning', (t) => {
  for (const op of [textField('a', { value: 'wide '.repeat(20) }), textField('a', { value: 'a\nb\nc', lines: 2 })])
    t.regex(pdf.warnings(docOf(op))[0].message, /field "a" does not fit/)
})

test('the example is one page of labelled fields', async (t) => {
  const [widgets, ...more] = await annotationsOf(pdf.renderOrThrow(form))
  t.deepEqual([more, pdf.warnings(form), widgets.filter(({ alternativeText }) => !alternativeText)], [[], [], []])
  t.true(widgets.length > 20)
})
