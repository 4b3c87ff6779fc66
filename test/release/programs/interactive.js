import * as pdf from 'foldpdf'
import * as annotations from 'foldpdf/annotations'
import * as forms from 'foldpdf/forms'
import { day, times } from '../inputs.js'

const page = (...ops) => pdf.pipe(pdf.createDoc({ format: 'a5', margin: 10 }), pdf.seq(ops))

const stroke = () => times(3, (at) => [60 + 10 * at, 20 + 5 * (at % 2)])
const comment = () => ({ author: 'Editor', date: day(6), color: { gray: 0.5 }, flags: ['noPrint'] })

export const comments = () =>
  page(
    pdf.paragraph([
      'A ',
      { text: 'word', annotation: annotations.textMarkup('squiggle', { ...comment(), text: 'Why?' }) },
    ]),
    annotations.noteAnnotation('Check this', { ...comment(), icon: 'help', open: true }),
    annotations.freeTextAnnotation('Typed', { ...comment(), width: 30, border: { dash: [1, 1] } }),
    annotations.stampAnnotation('Approved', comment()),
    annotations.stampAnnotation([pdf.circle({ radius: 4 })], { text: 'Seal' }),
    annotations.fileAnnotation('sums.bin', Uint8Array.of(4, 5), comment()),
    annotations.inkAnnotation([stroke()], { ...comment(), dash: [1] }),
    annotations.shapeAnnotation('polyline', stroke(), { ...comment(), arrow: 'end' }),
  )

const choices = () => ['Red', { value: 'g', text: 'Green' }]

export const fields = () =>
  page(
    forms.textField('name', { label: 'Name', value: 'Mill', border: { bottom: { width: 0.3 } }, flags: ['noPrint'] }),
    forms.textField('code', { value: 42, maxLength: 4, comb: true, width: 30 }),
    forms.checkBox('agreed', { checked: true, text: ['I ', { text: 'agree', bold: true }] }),
    forms.radioButton('size', 'S', { checked: true, text: 'Small' }),
    forms.radioGroup('colour', choices(), { value: 'g', layout: 'row' }),
    forms.comboBox('ink', choices(), { value: 'Red', editable: true }),
    forms.listBox('inks', choices(), { value: ['Red', 'g'], multiple: true }),
    forms.pushButton('clear', 'Clear', { reset: ['name', 'code'] }),
    forms.signatureField('buyer', { width: 40, height: 12 }),
  )
