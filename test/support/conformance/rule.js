/**
 * One requirement. `ids` gives its number in each group of standards that has it (see GROUPS in index.js).
 * `find(file, standard)` gives what breaks it, or just whether something does.
 */
export const rule = (ids, message, find) => ({ ids, message, find })

/** Rules about each of the things that `select(file)` gives: `breaks(thing, file, standard)` judges one. */
export const rulesFor = (select) => (ids, message, breaks) =>
  rule(ids, message, (file, standard) => [...select(file)].filter((thing) => breaks(thing, file, standard)))

/** The id of a requirement of PDF itself, for which the profiles have no number. */
export const iso32000 = (id) => `ISO32000:${id}`

/** The values that come a second time. */
export function repeated(values) {
  const seen = new Set()
  return values.filter((value) => seen.has(value) || !seen.add(value))
}
