// A Factur-X invoice of the profile EN 16931: one set of figures, as pages for people and as XML for programs.
import { facturX, heading, paragraph, pipe, setMetadata, table } from 'foldpdf'
import { letterhead, MUTED, TEAL } from './letterhead.js'

const NUMBER = '2026-0143'
const [ISSUED, DUE] = [new Date('2026-03-02'), new Date('2026-04-01')]
const VAT_PERCENT = 20

const SELLER = {
  name: 'Example Paper Works',
  street: '12 Mill Lane',
  code: 'EX1 1AA',
  city: 'Exampleton',
  vat: 'GB123456789',
}
const BUYER = { name: 'Sample Street Bindery', street: '4 Sample Street', code: 'EX2 2BB', city: 'Exampleton' }

const LINES = [
  { name: 'Cotton rag paper, 300 g/m²', quantity: 40, cents: 485 },
  { name: 'Needle & thread set', quantity: 6, cents: 690 },
  { name: 'Marbled endpapers', quantity: 12, cents: 1240 },
]

const net = LINES.reduce((sum, { quantity, cents }) => sum + quantity * cents, 0)
const tax = Math.round((net * VAT_PERCENT) / 100)

const escaped = (text) => text.replace(/[&<]/g, (sign) => (sign === '&' ? '&amp;' : '&lt;'))
const amount = (cents) => (cents / 100).toFixed(2)
const day = (date) =>
  `<udt:DateTimeString format="102">${date.toISOString().slice(0, 10).replaceAll('-', '')}</udt:DateTimeString>`

const party = ({ name, street, code, city, vat }) => `
        <ram:Name>${escaped(name)}</ram:Name>
        <ram:PostalTradeAddress>
          <ram:PostcodeCode>${code}</ram:PostcodeCode>
          <ram:LineOne>${escaped(street)}</ram:LineOne>
          <ram:CityName>${escaped(city)}</ram:CityName>
          <ram:CountryID>GB</ram:CountryID>
        </ram:PostalTradeAddress>
        ${vat ? `<ram:SpecifiedTaxRegistration><ram:ID schemeID="VA">${vat}</ram:ID></ram:SpecifiedTaxRegistration>` : ''}`

const lineItem = ({ name, quantity, cents }, at) => `
    <ram:IncludedSupplyChainTradeLineItem>
      <ram:AssociatedDocumentLineDocument><ram:LineID>${at + 1}</ram:LineID></ram:AssociatedDocumentLineDocument>
      <ram:SpecifiedTradeProduct><ram:Name>${escaped(name)}</ram:Name></ram:SpecifiedTradeProduct>
      <ram:SpecifiedLineTradeAgreement>
        <ram:NetPriceProductTradePrice><ram:ChargeAmount>${amount(cents)}</ram:ChargeAmount></ram:NetPriceProductTradePrice>
      </ram:SpecifiedLineTradeAgreement>
      <ram:SpecifiedLineTradeDelivery>
        <ram:BilledQuantity unitCode="H87">${quantity}</ram:BilledQuantity>
      </ram:SpecifiedLineTradeDelivery>
      <ram:SpecifiedLineTradeSettlement>
        <ram:ApplicableTradeTax>
          <ram:TypeCode>VAT</ram:TypeCode>
          <ram:CategoryCode>S</ram:CategoryCode>
          <ram:RateApplicablePercent>${VAT_PERCENT}</ram:RateApplicablePercent>
        </ram:ApplicableTradeTax>
        <ram:SpecifiedTradeSettlementLineMonetarySummation>
          <ram:LineTotalAmount>${amount(quantity * cents)}</ram:LineTotalAmount>
        </ram:SpecifiedTradeSettlementLineMonetarySummation>
      </ram:SpecifiedLineTradeSettlement>
    </ram:IncludedSupplyChainTradeLineItem>`

export const invoiceXml = `<?xml version="1.0" encoding="UTF-8"?>
<rsm:CrossIndustryInvoice
    xmlns:rsm="urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100"
    xmlns:ram="urn:un:unece:uncefact:data:standard:ReusableAggregateBusinessInformationEntity:100"
    xmlns:udt="urn:un:unece:uncefact:data:standard:UnqualifiedDataType:100">
  <rsm:ExchangedDocumentContext>
    <ram:GuidelineSpecifiedDocumentContextParameter>
      <ram:ID>urn:cen.eu:en16931:2017</ram:ID>
    </ram:GuidelineSpecifiedDocumentContextParameter>
  </rsm:ExchangedDocumentContext>
  <rsm:ExchangedDocument>
    <ram:ID>${NUMBER}</ram:ID>
    <ram:TypeCode>380</ram:TypeCode>
    <ram:IssueDateTime>${day(ISSUED)}</ram:IssueDateTime>
  </rsm:ExchangedDocument>
  <rsm:SupplyChainTradeTransaction>${LINES.map(lineItem).join('')}
    <ram:ApplicableHeaderTradeAgreement>
      <ram:SellerTradeParty>${party(SELLER)}
      </ram:SellerTradeParty>
      <ram:BuyerTradeParty>${party(BUYER)}
      </ram:BuyerTradeParty>
    </ram:ApplicableHeaderTradeAgreement>
    <ram:ApplicableHeaderTradeDelivery>
      <ram:ActualDeliverySupplyChainEvent>
        <ram:OccurrenceDateTime>${day(ISSUED)}</ram:OccurrenceDateTime>
      </ram:ActualDeliverySupplyChainEvent>
    </ram:ApplicableHeaderTradeDelivery>
    <ram:ApplicableHeaderTradeSettlement>
      <ram:InvoiceCurrencyCode>EUR</ram:InvoiceCurrencyCode>
      <ram:ApplicableTradeTax>
        <ram:CalculatedAmount>${amount(tax)}</ram:CalculatedAmount>
        <ram:TypeCode>VAT</ram:TypeCode>
        <ram:BasisAmount>${amount(net)}</ram:BasisAmount>
        <ram:CategoryCode>S</ram:CategoryCode>
        <ram:RateApplicablePercent>${VAT_PERCENT}</ram:RateApplicablePercent>
      </ram:ApplicableTradeTax>
      <ram:SpecifiedTradePaymentTerms>
        <ram:DueDateDateTime>${day(DUE)}</ram:DueDateDateTime>
      </ram:SpecifiedTradePaymentTerms>
      <ram:SpecifiedTradeSettlementHeaderMonetarySummation>
        <ram:LineTotalAmount>${amount(net)}</ram:LineTotalAmount>
        <ram:TaxBasisTotalAmount>${amount(net)}</ram:TaxBasisTotalAmount>
        <ram:TaxTotalAmount currencyID="EUR">${amount(tax)}</ram:TaxTotalAmount>
        <ram:GrandTotalAmount>${amount(net + tax)}</ram:GrandTotalAmount>
        <ram:DuePayableAmount>${amount(net + tax)}</ram:DuePayableAmount>
      </ram:SpecifiedTradeSettlementHeaderMonetarySummation>
    </ram:ApplicableHeaderTradeSettlement>
  </rsm:SupplyChainTradeTransaction>
</rsm:CrossIndustryInvoice>
`

const euros = new Intl.NumberFormat('en-GB', { style: 'currency', currency: 'EUR' })
const money = (cents) => euros.format(cents / 100)
const inWords = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' }).format

const labelled = (label, text) => [{ text: `${label}\n`, size: 8.5, bold: true, color: MUTED }, text]

const parties = table(
  [
    [
      labelled('BILLED TO', `${BUYER.name}\n${BUYER.street}\n${BUYER.city} ${BUYER.code}`),
      labelled('OUR VAT NUMBER', SELLER.vat),
      labelled('ISSUED AND DELIVERED', inWords(ISSUED)),
    ],
  ],
  {
    headerRows: 0,
    border: 'none',
    padding: 0,
    spaceAfter: 8,
    columns: [{ width: '1fr' }, { width: 36 }, { width: 'auto' }],
  },
)

const total = (name, cents, style) => [
  { content: name, colSpan: 3, align: 'right', ...style },
  { content: money(cents), ...style },
]

const goods = table(
  [
    ['Description', 'Qty', 'Unit price', 'Amount'],
    ...LINES.map(({ name, quantity, cents }) => [name, quantity, money(cents), money(quantity * cents)]),
    total('Net', net),
    total(`VAT at ${VAT_PERCENT}%`, tax),
    total('Total due', net + tax, { bold: true, fill: '#e6f4f1' }),
  ],
  {
    columns: [{ width: '1fr' }, ...[14, 26, 28].map((width) => ({ width, align: 'right' }))],
    headerStyle: { fill: TEAL, color: 'white' },
  },
)

export const eInvoice = pipe(
  letterhead,
  setMetadata({ title: `Invoice ${NUMBER}`, author: SELLER.name, created: ISSUED }),
  facturX(invoiceXml),
  heading(`Invoice ${NUMBER}`, { spaceBefore: 0, spaceAfter: 5 }),
  parties,
  goods,
  paragraph(`Please pay by ${inWords(DUE)}. This file also holds the invoice as XML, for your accounting software.`),
)

export const eInvoiceOptions = { standards: ['PDF/A-3b'] }
