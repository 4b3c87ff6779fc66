import { heading, paragraph, pipe, seq, setMetadata } from 'foldpdf'
import { letterhead, MUTED } from './letterhead.js'

const CUSTOMERS = [
  { name: 'Sample Street Bindery', address: '4 Sample Street\nExampleton', years: 12 },
  { name: 'Księgarnia Przykładowa', address: 'ul. Próbna 8\nŁódź', years: 3 },
  { name: 'Βιβλιοδετείο Παράδειγμα', address: 'Οδός Δοκιμής 21\nΘεσσαλονίκη', years: 7 },
]

const letter = ({ name, address, years }) =>
  seq(
    setMetadata({ title: `Letter to ${name}` }),
    paragraph([{ text: name, bold: true }, `\n${address}`], { spaceAfter: 10 }),
    paragraph('2 March 2026', { align: 'right', color: MUTED }),
    heading('We are moving across the yard', { level: 2, spaceAfter: 4 }),
    paragraph('Dear customer,'),
    paragraph(
      `For ${years} years your orders have left from the old drying loft. From 4 May they will leave from the new ` +
        'warehouse on the other side of the yard, where we can keep twice as many papers in stock and cut boards to ' +
        'size on the day that you ask for them. Our postal address and our bank details stay as they are.',
      { align: 'justify' },
    ),
    paragraph(
      'We close for the move in the last week of April. Orders that reach us by 20 April go out before it, and all ' +
        'others in the first days of May.',
      { align: 'justify' },
    ),
    years >= 10 && paragraph('As one of our oldest customers, you are warmly invited to the opening.'),
    paragraph('Yours faithfully,\nExample Paper Works', { spaceBefore: 8 }),
  )

// Each letter is a fork: the letterhead is laid out once, and none of them can change it.
export const letters = CUSTOMERS.map((customer) => pipe(letterhead, letter(customer)))
