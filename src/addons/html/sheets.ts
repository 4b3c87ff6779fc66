/** What browsers start from (HTML, 15.3), and the classes that the editors Quill and CKEditor leave to their own sheets. */
export const BROWSER_SHEET = `
html, body, address, article, aside, blockquote, center, dd, details, dialog[open], dir, div, dl, dt, fieldset, figcaption, figure,
footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, legend, listing, main, menu, nav, ol, p, plaintext, pre, search,
section, summary, toc, ul, xmp { display: block }
head, script, style, title, meta, link, base, template, datalist, dialog, rp, param, source, track, area, xml, annotation, annotation-xml, [hidden],
input[type=hidden] { display: none }
li { display: list-item }
table { display: table; border-spacing: 2px; text-indent: 0; text-align: not-centered-by-tag; box-sizing: border-box }
caption { display: table-caption; text-align: center }
thead { display: table-header-group; vertical-align: middle }
tbody { display: table-row-group; vertical-align: middle }
tfoot { display: table-footer-group; vertical-align: middle }
tr { display: table-row; vertical-align: inherit }
td, th { display: table-cell; vertical-align: inherit; padding: 1px }
col, colgroup { display: table-column }
th { font-weight: bold; text-align: center-by-default }

h1 { font-size: 2em; margin: .67em 0 }
h2 { font-size: 1.5em; margin: .83em 0 }
h3 { font-size: 1.17em; margin: 1em 0 }
h4 { margin: 1.33em 0 }
h5 { font-size: .83em; margin: 1.67em 0 }
h6 { font-size: .67em; margin: 2.33em 0 }
h1, h2, h3, h4, h5, h6, b, strong { font-weight: bold }
p, dl, ul, ol, menu, dir, pre, listing, plaintext, xmp { margin: 1em 0 }
blockquote, figure { margin: 1em 40px }
dd { margin-inline-start: 40px }
dt, summary, legend, caption { break-after: avoid }
figure:has(> figcaption) { break-inside: avoid }
ul, ol, menu, dir { padding-inline-start: 40px }
ul, menu, dir { list-style-type: disc }
ol { list-style-type: decimal }
:is(ul, ol, dl) :is(ul, ol, dl) { margin: 0 }
:is(ul, ol) ul { list-style-type: circle }
:is(ul, ol) :is(ul, ol) ul { list-style-type: square }
hr { margin: .5em auto; border-top: 1px solid gray }
fieldset { margin: 0 2px; padding: .35em .75em .625em; border: 1px solid silver }
center { text-align: -webkit-center }
i, em, cite, dfn, var, address { font-style: italic }
u, ins { text-decoration: underline }
s, strike, del { text-decoration: line-through }
pre, listing, plaintext, xmp, code, kbd, samp, tt { font-family: monospace; font-size: .85em }
:is(pre, code, kbd, samp) :is(code, kbd, samp, tt) { font-size: 1em }
pre, listing, plaintext, xmp, textarea { white-space: pre }
nobr { white-space: nowrap }
big { font-size: larger }
small, sub, sup, rt { font-size: smaller }
sub { vertical-align: sub }
sup, rt { vertical-align: super }
mark { background: yellow; color: black }
a:any-link { color: #00e; text-decoration: underline }
[role=doc-footnote] { font-size: .8em }

.ql-align-center { text-align: center }
.ql-align-right { text-align: right }
.ql-align-justify { text-align: justify }
.ql-direction-rtl { direction: rtl }
.ql-size-small, .text-small { font-size: .8em }
.ql-size-large, .text-big { font-size: 1.45em }
.ql-size-huge { font-size: 2.5em }
.ql-font-serif { font-family: serif }
.ql-font-monospace, .ql-code-block { font-family: monospace }
.ql-code-block { white-space: pre }
${[1, 2, 3, 4, 5, 6, 7, 8].map((level) => `.ql-indent-${level} { margin-inline-start: ${3 * level}em }`).join('\n')}
li[data-list=bullet] { list-style-type: disc }
`

/** Markdown brings no style of its own, so it gets that of a plain printed manual. */
export const MARKDOWN_SHEET = `
html { line-height: 1.35 }
h1, h2, h3, h4, h5, h6 { margin: 1.2em 0 .45em; line-height: 1.2 }
h1 { font-size: 1.8em }
h2 { font-size: 1.4em }
h5, h6 { font-size: 1em }
h6 { color: #555 }
p, ul, ol, dl, pre, blockquote { margin: .65em 0 }
ul, ol { padding-inline-start: 1.8em }
li { margin: .15em 0 }
blockquote { padding-inline-start: .9em; border-inline-start: 3px solid #d0d7de; color: #555 }
pre { margin: .8em 0; padding: .7em .9em; background: #f4f5f7; border-radius: 4px; line-height: 1.3 }
code { font-size: .9em }
hr { margin: 1.2em 0; border-top-color: #d0d7de }
a:any-link { color: #0b57a4 }
table { margin: .9em 0; border-collapse: collapse; font-size: .92em; line-height: 1.25 }
th, td { padding: .35em .6em; border-bottom: .5pt solid #c8ccd2; vertical-align: top }
th { text-align: start; background: #f0f1f3 }
[role=doc-footnote] { line-height: 1.2 }
`
