import assert from 'node:assert/strict'
import test from 'ava'
import fc from 'fast-check'
import * as pdf from 'foldpdf'
import { fileAnnotation, freeTextAnnotation, noteAnnotation, textMarkup } from 'foldpdf/annotations'
import { checkBox, comboBox, listBox, radioGroup, textField } from 'foldpdf/forms'
import { PDFDocument } from 'pdf-lib'
import { annotationsOf } from '../support/fields.js'
import { withPages } from '../support/readers.js'
import { arbFont, arbPage, arbWord, blankOf, FOREIGN_WORDS, law } from './pipelines.js'

const PIECES = [...'()\\<>&/#%[] a\r\n\t', '\r\n', 'Off', ')>> /JS (', 'é', 'þÿ', 'Жук', '日本', 'שלום', '👍']
const arbText = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(''))

const lenient = pdf.createDoc({ missingGlyph: 'replace' })

test(
  "a user's text in a field or a note comes back unchanged",
  law(
    [arbText, fc.uniqueArray(arbText, { minLength: 2, maxLength: 2 }), fc.boolean()],
    async (name, choices, compress) => {
      const [other, value] = choices
      const doc = pdf.seq(
        textField(`${name}.${other}`, { value, label: other }),
        comboBox(`combo${name}.c`, [{ value, text: other }], { value }),
        listBox(`list${name}.l`, choices, { value: choices, multiple: true }),
        radioGroup(`radio${name}.r`, choices, { value }),
        checkBox(`check${name}.c`, { value, checked: true }),
        noteAnnotation(value, { author: name, subject: other }),
        freeTextAnnotation(value),
        fileAnnotation(name, Uint8Array.of(1), { text: value }),
        pdf.paragraph('a', { annotation: textMarkup('highlight', { text: value }) }),
      )(lenient)
      const bytes = pdf.renderOrThrow(doc, { compress })
      const [text, combo, list] = (await annotationsOf(bytes)).flat().filter(({ subtype }) => subtype === 'Widget')
      assert.deepEqual([text.fieldName, text.fieldValue, text.alternativeText], [`${name}.${other}`, value, other])
      assert.deepEqual([combo.options, combo.fieldValue], [[{ exportValue: value, displayValue: other }], [value]])
      assert.deepEqual(list.fieldValue, choices)
      const radio = (await PDFDocument.load(bytes)).getForm().getRadioGroup(`radio${name}.r`)
      assert.deepEqual([radio.getOptions(), radio.getSelected()], [choices, value])
      withPages(bytes, (page) => {
        const [note, , file] = page.getAnnotations()
        assert.deepEqual(
          page.getAnnotations().map((one) => one.getContents()),
          [value, value, value, value],
        )
        assert.deepEqual(
          [note.getAuthor(), note.getObject().get('Subj').asString(), file.getObject().get('FS', 'UF').asString()],
          [name, other, name],
        )
        const check = page.getWidgets().at(-1).getObject()
        assert.equal(check.get('Opt').isNull() ? check.get('V').asName() : check.get('Opt', 0).asString(), value)
      })
    },
  ),
)

const annotation = textMarkup('highlight')

test(
  'markup on some words moves no line break, in a paragraph or a cell',
  law(
    [
      arbPage,
      arbFont,
      fc.array(fc.oneof(arbWord, fc.constantFrom(...FOREIGN_WORDS)), { minLength: 3, maxLength: 40, size: 'max' }),
      fc.nat(),
      fc.nat(),
      fc.boolean(),
    ],
    (page, font, words, one, other, inCell) => {
      const [from, to] = [one, other].map((at) => at % words.length).sort((a, b) => a - b)
      const [before, middle, after] = [words.slice(0, from), words.slice(from, to + 1), words.slice(to + 1)].map(
        (some) => some.join(' '),
      )
      const parts = [before && `${before} `, { text: middle, annotation }, after && ` ${after}`]
      const [plain, marked] = [words.join(' '), parts].map((content) => {
        const doc = pdf.withStyle(
          { font },
          inCell ? pdf.table([[content, 'x']]) : pdf.paragraph(content),
        )(blankOf(page))
        const lines = new Map()
        for (const { y, text } of pdf.contentOps(doc).filter(({ kind }) => kind === 'text'))
          lines.set(y.toFixed(2), (lines.get(y.toFixed(2)) ?? '') + text)
        return [...lines]
      })
      assert.deepEqual(marked, plain)
    },
  ),
)
