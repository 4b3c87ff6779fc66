// A registration form that can be filled in on screen, signed, or printed and filled in by hand.
import { box, createDoc, grid, heading, paragraph, pipe, seq, setFont, setMetadata, setTheme, table } from 'foldpdf'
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
import { sans } from './typefaces.js'

const [INK, MUTED] = ['#17405e', '#55636e']
const look = { border: { color: '#a3b4c2' }, fill: '#f4f8fb' }

/** The letters of other European alphabets, beyond those that every field can take. */
const characters = 'ĂăĄąĆćČčĎďĘęĚěĞğİıŁłŃńŇňŐőŘřŚśŞşȘșŤťȚțŮůŰűŹźŻż'

/** A field under its label, which is also what a screen reader says. */
const labelled = (label, field) =>
  seq(paragraph(label, { size: 8.5, color: MUTED, spaceAfter: 0.8 }), field({ label, ...look }))

const typed = (label, name, options) => labelled(label, (common) => textField(name, { ...common, ...options }))
const row = (cells, widths) => grid(cells, { widths, gap: 5, spaceAfter: 3 })
const section = (title) => heading(title, { level: 2 })

const EXPERIENCE = ['None', 'Some', 'Years']

const experience = (craft) => [
  craft,
  ...EXPERIENCE.map((level) => radioButton(`experience.${craft}`, level, { label: craft, ...look })),
]

export const form = pipe(
  createDoc({ margin: { top: 16, bottom: 14, left: 20, right: 20 }, lang: 'en' }),
  sans,
  setFont('Source Sans', { size: 10.5 }),
  setMetadata({ title: 'Registration for the summer school' }),
  setTheme({ heading2: { size: 12, color: INK, spaceBefore: 4, spaceAfter: 2 } }),
  box(
    { fill: INK, padding: 6 },
    seq(
      heading('Summer school of printing', { size: 22, color: 'white', spaceAfter: 1 }),
      paragraph('Registration for 6 to 10 July. Fields with a star are required.', { color: '#d5e3ee' }),
    ),
  ),
  seq(
    section('About you'),
    row([
      typed('Given name *', 'name.given', { required: true, characters }),
      typed('Family name *', 'name.family', { required: true, characters }),
    ]),
    row([
      typed('Email *', 'email', { required: true }),
      typed('Member number', 'member', { comb: true, maxLength: 8, width: '100%' }),
    ]),
    row([
      typed('Street and number', 'address.street', { characters }),
      typed('Postcode and town', 'address.town', { characters }),
      labelled('Country', (common) =>
        comboBox('address.country', ['Czechia', 'Denmark', 'Germany', 'Poland'], {
          ...common,
          value: 'Denmark',
          editable: true,
        }),
      ),
    ]),
  ),
  seq(
    section('Your week'),
    row([
      labelled('Ticket', (common) =>
        radioGroup(
          'ticket',
          [
            { value: 'week', text: 'Whole week, €420' },
            { value: 'days', text: 'Three days, €280' },
            { value: 'student', text: 'Student, €190' },
          ],
          { ...common, value: 'week' },
        ),
      ),
      labelled('Workshops (choose any)', (common) =>
        listBox('workshops', ['Hand composition', 'Wood type', 'Paper making', 'Case binding'], {
          ...common,
          multiple: true,
          value: ['Wood type'],
        }),
      ),
    ]),
    table([['Experience', ...EXPERIENCE], ...['Typesetting', 'Presswork', 'Binding'].map(experience)], {
      columns: [{ width: '1fr' }, ...EXPERIENCE.map(() => ({ width: 24, align: 'center' }))],
      spaceAfter: 4,
    }),
    typed('Diet, access, or anything else that we should know', 'remarks', { lines: 3, characters }),
    paragraph([
      'I need a room for ',
      {
        inline: textField('nights', { label: 'Nights', width: 10, maxLength: 1, textAlign: 'center', ...look }),
        verticalAlign: 'middle',
      },
      ' nights, at €55 a night with breakfast.',
    ]),
  ),
  seq(
    section('Confirmation'),
    checkBox('terms', { text: 'I accept the terms of booking. *', required: true, ...look }),
    checkBox('news', { text: 'Tell me about next year’s courses.', checked: true, ...look }),
    row([
      typed('Place and date', 'signed', { height: 14, characters }),
      labelled('Signature', (common) => signatureField('signature', { ...common, height: 14 })),
    ]),
    paragraph(
      [
        { inline: pushButton('clear', 'Clear the form', { reset: true, color: INK, ...look }) },
        '   ',
        {
          inline: pushButton('send', 'Send', {
            submit: 'https://example.com/register',
            width: 30,
            color: 'white',
            fill: INK,
            border: { color: INK },
          }),
        },
      ],
      { align: 'right', spaceBefore: 5 },
    ),
  ),
)
