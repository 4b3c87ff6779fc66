/** The keys that are typed for the signs of these fonts, and those signs: Symbol's letters, and some of Wingdings'. */
const KEYBOARDS: Readonly<Record<string, readonly [string, string]>> = {
  Symbol: [
    'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-£³¹»¥®·',
    'αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ−≤≥≠≈∞→•',
  ],
  ZapfDingbats: ['"(*FQlnquv«Øèûü§þý', '✂☎✉☞✈●■❑◆❖★➢➔✗✓■✔✘'],
}

export const spellerOf = ({ font = '' }: { readonly font?: string }): ((typed: string) => string) => {
  const [keys, signs] = KEYBOARDS[font] ?? []
  return (typed) => (keys && signs ? typed.replace(/\S/g, (key) => signs[keys.indexOf(key)] ?? key) : typed)
}
