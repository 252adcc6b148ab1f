const colour = (name: string, light: string, dark: string) => `var(--mau-${name},light-dark(${light},${dark}))`
const TEXT = colour('text', '#1f2430', '#dfe3ea')
const MUTED = colour('muted', '#596273', '#a0a9b8')
const PAGE = colour('page', '#fff', '#14161b')
const BORDER = colour('border', '#dfe2e8', '#313643')
const ACCENT = colour('accent', '#0b62c4', '#7db7ff')
const RED = colour('red', '#b3202c', '#ff959b')
const MONO = 'var(--mau-mono,ui-monospace,monospace)'

// A browser without anchor positioning shows the popup at the foot of the window.
const STYLE = `
.typed{border-radius:2px;outline-offset:1px}
pre:is(:hover,:focus-within) .typed{text-decoration:underline dotted ${MUTED} 1px;text-underline-offset:.3em}
@media (hover:none){.typed{text-decoration:underline dotted ${MUTED} 1px;text-underline-offset:.3em}}
.typed:focus{anchor-name:--focused-type}
.typed:hover{anchor-name:--hovered-type}
.type-popups[hidden]{display:contents!important}
.type-popups>*{display:var(--shown,none);position:fixed;z-index:1000;inset:auto 0 0;box-sizing:border-box;width:max-content;max-width:min(36rem,100vw - 1rem);max-height:min(22rem,45vh);margin:.5rem auto;padding:.5rem .75rem;overflow:auto;border:1px solid ${BORDER};border-radius:.4rem;background:${PAGE};color:${TEXT};box-shadow:0 4px 16px #0003;font-size:.8rem;line-height:1.5;text-align:start;overflow-wrap:anywhere}
@supports (position-area:bottom){.type-popups>*{inset:auto;margin:.25rem 0;position-area:bottom span-right;position-try-fallbacks:flip-block,flip-inline,flip-block flip-inline,bottom span-all,top span-all}}
.type-popups>[role] code{padding:0;border:0;background:none;color:inherit;font:1em/1.5 ${MONO};white-space:pre-wrap}
.type-popups>*>code{display:block;direction:ltr}
.type-popups>*>p{margin:.35rem 0 0;line-height:inherit}
.type-popups>*>code+p{padding-top:.35rem;border-top:1px solid ${BORDER}}
.type-note{display:flex;contain:inline-size;margin-block:.15em .35em;text-indent:0;-webkit-user-select:none;user-select:none}
.line-numbers .type-note{margin-left:calc(var(--mau-digits)*1ch + 1.2em)}
.type-note>*{white-space:pre}
.type-note>:first-child:not(:last-child){max-width:40%;overflow:hidden}
.type-pin,.type-error{padding:.1em .6em;border-radius:.3em;white-space:pre-wrap;overflow-wrap:anywhere;font-size:.92em}
.type-pin{border:1px solid ${BORDER};background:${PAGE};color:${TEXT}}
.type-error{border-left:3px solid;background:color-mix(in srgb,${RED} 9%,transparent);color:${RED}}
.type-wrong{text-decoration:underline wavy ${RED} 1px;text-underline-offset:.25em}
.type-mark{border-radius:.2em;background:color-mix(in srgb,${ACCENT} 11%,transparent);outline:1px solid ${ACCENT}}
.t-note{color:${MUTED}}
.t-keyword{color:${RED}}
.t-basic{color:${ACCENT}}
.t-string{color:${colour('green', '#116b35', '#7fd99a')}}
.t-name{color:${colour('amber', '#8a5300', '#f0bf67')}}
@media print{.type-popups>*{display:none}}
`.replaceAll('\n', '')

const POPUP = /(?<=<div id=")type-\w+-\d+(?=" role="tooltip">)/g

/** With no script, a popup is tied to its names by a selector of its own. The pointer wins over the focus. */
export function styleFor(html: string): string | undefined {
  if (!html.includes('<div class="type-popups')) return undefined
  const ids = html.match(POPUP) ?? []
  if (ids.length === 0) return STYLE
  const when = (state: string) => ids.map((id) => `&:has([aria-describedby=${id}]:${state}) #${id}`).join()
  const focused = `:root:not(:has(.typed:hover)){${when('focus')}{--shown:block;position-anchor:--focused-type}}`
  return `${STYLE}${focused}:root{${when('hover')}{--shown:block;position-anchor:--hovered-type}}`
}
