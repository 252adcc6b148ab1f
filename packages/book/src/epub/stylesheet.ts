const MUTED = '#6b7486'
const BLUE = '#2a72d0'
const GREEN = '#22854a'
const AMBER = '#a66a10'
const RED = '#cc3a46'
const PURPLE = '#8558d6'
const TEAL = '#16808f'
const LINE = '1px solid rgba(128, 128, 128, 0.4)'
const GROUND = 'rgba(128, 128, 128, 0.09)'

const tokens = (classes: string) => classes.replace(/\S+/g, '.highlight .$&,').slice(0, -1)

/**
 * The look of our HTML in the CSS that old readers know, which the site's stylesheet is not. Fonts, margins and the
 * colours of the page are the reader's, so our colours are middle tones, for a light page or a dark one.
 */
export const STYLESHEET = `body { overflow-wrap: break-word; }
h1, h2, h3, h4, h5, h6 { margin: 1.6em 0 0.6em; line-height: 1.25; text-align: start; hyphens: none; }
h1, h2, h3, h4, h5, h6, .title { page-break-after: avoid; }
h1 { font-size: 1.8em; margin-bottom: 1em; }
h2 { font-size: 1.35em; }
h3 { font-size: 1.12em; }
h4, h5, h6 { font-size: 1em; }
p { margin: 0.7em 0; }
sup, sub { line-height: 0; }
img, svg { max-width: 100%; }
img { height: auto; }
hr { margin: 2em 25%; border: 0; border-top: ${LINE}; }
code, kbd, pre, .tree, .as-code { font-family: monospace; hyphens: none; }
code, kbd { font-size: 0.88em; }
pre { white-space: pre-wrap; overflow-wrap: break-word; word-wrap: break-word; text-align: left; }
kbd, .badge, .stand-in { padding: 0 0.35em; border: ${LINE}; border-radius: 0.3em; }
.badge { font-size: 0.75rem; }
.title { font-weight: bold; }
.as-block { display: block; }
.as-b, .as-strong { font-weight: bold; }
.as-i, .as-em, .stand-in { font-style: italic; }
.as-s, .as-del { text-decoration: line-through; }
.header-number, .chapter-label, .tree .comment { color: ${MUTED}; }
.chapter-label { display: block; margin-bottom: 0.5em; font-size: 0.55em; }

.cover, .title-page, .part > h1 { text-align: center; }
.cover img { max-height: 97vh; }
.title-page h1, .part > h1 { margin-top: 25%; font-size: 2.2em; text-align: center; }
.subtitle { font-size: 1.3em; font-style: italic; }
.author { margin-top: 2em; font-size: 1.15em; }
.imprint { margin-top: 5em; font-size: 0.85em; }
.author + .author, .imprint + .imprint { margin-top: 0; }
nav ol, .toc ul, .tree, .tree ul, .book-index ul { padding-left: 1.2em; list-style: none; }
nav > ol, .toc > ul, .book-index .content > ul { padding-left: 0; }
nav li { margin: 0.3em 0; }
nav a, .toc a, .footnote-ref a { text-decoration: none; }
li.task, li.unmarked { list-style: none; }

blockquote, .admonition, .aside { margin: 1.2em 0; padding: 0.1em 0.9em; border-left: 3px solid ${MUTED}; }
blockquote > cite { display: block; font-size: 0.9em; font-style: normal; }
blockquote > cite:before { content: "\\2014\\20"; }
.admonition { border-color: ${BLUE}; background: ${GROUND}; }
.admonition.tip, .admonition.success { border-color: ${GREEN}; }
.admonition.warning, .admonition.caution, .admonition.important { border-color: ${AMBER}; }
.admonition.danger, .admonition.error { border-color: ${RED}; }
.details, .card, .cards > li { margin: 1em 0; padding: 0.1em 0.9em; border: ${LINE}; }
ul.cards, ol.cards { padding: 0; list-style: none; }
.cards > li { padding: 0.7em 0.9em; }
.admonition > .content > .title, .aside > .title, .details > .title, .card > .title { margin-top: 0.6em; }
.tab { margin-bottom: -0.6em; font-size: 0.85em; }

.code[data-language] { margin: 1.2em 0; border: ${LINE}; background: ${GROUND}; }
.code > .title { padding: 0.3em 0.7em; border-bottom: ${LINE}; font-size: 0.8em; }
.code pre { margin: 0; padding: 0.6em 0.7em; font-size: 0.78em; line-height: 1.4; tab-size: 4; }
.code pre code { font-size: 1em; }
.line[class*="hll-"] { background: rgba(42, 114, 208, 0.18); }
.line.hll-add { background: rgba(34, 133, 74, 0.2); }
.line.hll-remove, .line.hll-error { background: rgba(204, 58, 70, 0.18); }
.line.hll-add:after { content: " +"; }
.line.hll-remove:after { content: " \\2212"; }
.callout { margin-left: 0.6em; padding: 0 0.4em; border: 1px solid; border-radius: 1em; font-size: 0.85em; }
.callouts { padding: 0.3em 0.2em; border-top: ${LINE}; font-size: 0.85em; }
.callouts td { padding: 0.1em 0.6em 0.1em 0; border: 0; }
.line-numbers { counter-reset: line; }
.line-numbers .line:before { display: inline-block; min-width: 2.5em; color: ${MUTED}; content: counter(line); counter-increment: line; }
.line-numbers .line[data-line]:before { content: attr(data-line); }
${tokens('c c1 cm go ansi-dim')} { color: ${MUTED}; }
${tokens('c c1 cm ge ansi-italic')} { font-style: italic; }
${tokens('k kd kn ow cp gd ansi-red')} { color: ${RED}; }
${tokens('s s1 s2 sb sd sh sr gi ansi-green')} { color: ${GREEN}; }
${tokens('m mi mf mh kc no nt ss bp vm nl gh gp ansi-blue')} { color: ${BLUE}; }
${tokens('nf fm nd gu ansi-magenta')} { color: ${PURPLE}; }
${tokens('nc ne nn na nv ansi-yellow')} { color: ${AMBER}; }
${tokens('nb kt se si sa ni o ansi-cyan')} { color: ${TEAL}; }
${tokens('gh gs ansi-bold')} { font-weight: bold; }

figure { margin: 1.2em 0; text-align: center; page-break-inside: avoid; }
figcaption.title, caption.title { padding: 0.4em 0; font-size: 0.9em; font-weight: normal; }
.caption-number { font-weight: bold; }
.diagram svg { height: auto; background: #fff; color: #000; }
.tml-eqn:before { content: "(" counter(equation) ")"; counter-increment: equation; }
.tml-overline { border-top: 1px solid; }
.tml-underline { border-bottom: 1px solid; }
.tml-fbox { padding: 0.25em; border: 1px solid; }
menclose[notation*="strike"] { background: linear-gradient(to top left, transparent 47%, currentColor 50%, transparent 53%); }
mtd.tml-left { text-align: -webkit-left; }
mtd.tml-right { text-align: -webkit-right; }
section { counter-reset: equation; }
table { border-collapse: collapse; }
.table > table { width: 100%; margin: 1.2em 0; font-size: 0.88em; }
th, td { padding: 0.3em 0.5em; border-bottom: ${LINE}; text-align: start; vertical-align: top; }
td code { overflow-wrap: anywhere; }
tr { page-break-inside: avoid; }
.align-center { text-align: center; }
.align-right { text-align: right; }

.footnotes { margin-top: 2em; border-top: ${LINE}; font-size: 0.88em; }
.footnote > .number { float: left; margin-right: 0.6em; }
.index-letter { margin-bottom: 0; page-break-after: avoid; }
.bibliography-entry { padding-left: 2em; text-indent: -2em; }
`
