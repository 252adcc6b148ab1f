const WRAPPED = /^\s*<pre\b[^>]*>\s*(?:<code\b[^>]*>)?([\s\S]*?)(?:<\/code>)?<\/pre>\s*$/
const TAG_OR_BREAK = /<(\/?)([a-z][^\s/>]*)[^>]*>|\n/gi

/** Splits a highlighter's HTML into lines that each stand alone: what is open at a break is closed, and opened again. */
export function splitHtmlLines(whole: string): string[] {
  const html = WRAPPED.exec(whole)?.[1] ?? whole
  const lines: string[] = []
  const open: { tag: string; name: string }[] = []
  let reopened = ''
  let start = 0
  for (const { 0: tag, 1: closing, 2: name, index } of html.matchAll(TAG_OR_BREAK)) {
    if (name === undefined) {
      lines.push(reopened + html.slice(start, index) + open.reduce((ends, { name }) => `</${name}>${ends}`, ''))
      reopened = open.map(({ tag }) => tag).join('')
      start = index + 1
    } else if (closing) {
      open.pop()
    } else if (!tag.endsWith('/>') && !/^w?br$/i.test(name)) {
      open.push({ tag, name })
    }
  }
  return [...lines, reopened + html.slice(start)]
}
