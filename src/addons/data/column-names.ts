import { textOf } from './cells.js'

// Where a row's shape leaves open whether it is a header, a word that usually names a column decides.

const USUAL = new Set(
  `name names firstname lastname surname id key code nr number title label description text note notes comment type
  category group class status item article product model sku size date day month year time period address street city town
  state country region zip phone email company customer client supplier employee person student user team department
  account shop store branch site location host project task role question answer metric indicator measure variable
  vorname nachname nummer bezeichnung beschreibung artikel produkt datum monat jahr adresse ort stadt land firma kunde
  mitarbeiter abteilung konto kostenstelle kategorie position nom prénom produit libellé ville pays région catégorie
  nombre apellido producto fecha dirección ciudad país cliente categoría nome cognome prodotto produto città cidade paese
  naam omschrijving plaats klant namn navn nimi nazwa imię název jméno имя фамилия название наименование товар город
  名前 氏名 商品 項目 住所 姓名 名称 项目 地址 이름 항목 주소`.split(/\s+/),
)

/** Whether a cell ends in such a word, as "Name", "Full name" and "customer_id" do. */
export const isColumnName = (cell: unknown): boolean =>
  USUAL.has(
    textOf(cell)
      .toLowerCase()
      .split(/[\s_-]/)
      .at(-1) ?? '',
  )

/** Whether it is such a word and no more, unlike "Corner shop". */
export const isBareColumnName = (cell: unknown): boolean => USUAL.has(textOf(cell).toLowerCase())
