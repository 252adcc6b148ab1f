import type { Hover } from '../question.ts'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
/** In characters. The paragraph that passes it is the last. */
const LONGEST_DOCS = 400

/** By the name of its class in the stylesheet. */
const TOKEN = new RegExp(
  [
    /(?<note>^\([a-z ]+\)|\(\+\d+ overloads?\)$)/,
    /(?<string>"(?:[^"\\]|\\.)*"|`[^`]*`)/,
    /(?<keyword>^(?:const|let|var|using|function|class|interface|type|enum|namespace)\b|\b(?:extends|import|infer|keyof|new|readonly|typeof)\b(?![?:]))/,
    /(?<basic>\b(?:any|bigint|boolean|false|never|null|number|object|string|symbol|true|undefined|unknown|void|\d[\d.]*)\b(?![?:(]))/,
    /(?<name>(?<![\w$])\$?[A-Z][\w$]*)/,
    /[&<>"]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] as string)
}

/** A highlighter for TypeScript would misread these, which are not statements. */
export function typeHtml(type: string): string {
  return type.replace(TOKEN, (token, ...rest) => {
    const [kind] = Object.entries(rest.at(-1)).find(([, matched]) => matched) ?? []
    return kind ? `<span class="t-${kind}">${escapeHtml(token)}</span>` : escapeHtml(token)
  })
}

/** The opening paragraphs of a JSDoc comment, up to its first example, and its tags. */
export function docsHtml({ docs, tags }: Hover): string {
  const [prose = '', example] = docs.replace(/^\[MDN Reference\].*/gm, '').split(/^\s*```/m)
  const paragraphs: string[] = []
  for (const paragraph of prose.trim().split(/\n\s*\n/))
    if (paragraph && paragraphs.join('').length < LONGEST_DOCS) paragraphs.push(paragraph)
  // It would announce what is left out.
  if (example !== undefined && paragraphs.at(-1)?.endsWith(':')) paragraphs.pop()
  const ofTags = tags.map(([name, text]) => `<span class="t-note">@${name}</span> ${inlineHtml(text)}`)
  return [...paragraphs.map(inlineHtml), ...ofTags].map((html) => `<p>${html}</p>`).join('')
}

/** A link is only its text, since a popup goes when the pointer leaves its name. */
function inlineHtml(markdown: string): string {
  const text = markdown
    .replace(/\{@link\w*\s+([^\s|}]+)[\s|]*([^}]*)\}/g, (_, name, label) => label || `\`${name}\``)

    .replace(/\[([^\]\n]+)\]\([^\s)]+\)/g, '$1')
  return escapeHtml(text)
    .replace(/`+([^`]+)`+/g, '<code>$1</code>')
    .replace(/\*\*(\S[^*]*)\*\*/g, '<b>$1</b>')
    .replace(/(^|\n)\s*[-*] /g, (_, lineBreak) => (lineBreak ? '<br>• ' : '• '))
    .replace(/\s+/g, ' ')
}
