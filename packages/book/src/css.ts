const CSS = {
  'book-contents':
    'ul.book-contents.book-contents{padding-inline-start:0;list-style:none}:where(.book-contents .header-number){display:inline-block;min-width:1.5em}',
  'book-index':
    ':where(.book-index>.content){columns:16em}div.book-index ul{margin:0;padding-inline-start:0;list-style:none}div.book-index ul ul{padding-inline-start:1.25em}:where(.index-letter){margin-block:0;padding-block:1em .25em;break-after:avoid}',
  bibliography:
    ':where(.bibliography-entry){padding-inline-start:2.5em;text-indent:-2.5em;overflow-wrap:anywhere}:where(.bibliography-label){display:inline-block;min-width:2.25em;text-indent:0}',
}

/** Only what a page has a use for. Most have none. */
export function cssFor(html: string): string | undefined {
  const used = Object.entries(CSS).filter(([name]) => html.includes(` class="${name}"`))
  return used.map(([, rules]) => rules).join('') || undefined
}
