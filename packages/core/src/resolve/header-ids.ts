import { slug } from 'github-slugger'
import { blame, errorAt, type Warn } from '../diagnostics/diagnostic.ts'
import type { Settings } from '../options/settings.ts'
import { digest } from '../tree/digest.ts'
import type { HeaderNode, InlineNode, MacroNode, Node } from '../tree/nodes.ts'
import { plainText } from '../tree/plain-text.ts'
import { walk } from '../tree/walk.ts'

/** Gives every header an id. People publish links to these, so what they are made from must never change. */
export function assignHeaderIds(
  headers: readonly HeaderNode[],
  { headerId }: { headerId?: Settings['headerId'] },
  warn: Warn,
  taken = new Set<string>(),
): void {
  for (const { internalId, position } of headers) {
    if (taken.has(internalId)) warn(position, 'duplicate-id', `An earlier header has the id "${internalId}" too.`)
    if (internalId) taken.add(internalId)
  }

  // GitHub counts repeats from 1, and Mau from 2.
  const firstSuffix = headerId === 'slug' ? 1 : 2
  const nextSuffix = new Map<string, number>()
  for (const header of headers) {
    if (header.internalId) continue
    const made = makeId(header, headerId)
    let id = made
    if (taken.has(id)) {
      let suffix = nextSuffix.get(made) ?? firstSuffix
      while (taken.has(id)) id = `${made}-${suffix++}`
      nextSuffix.set(made, suffix)
    }
    taken.add(id)
    header.internalId = id
  }
}

/** For a tree that is not resolved yet. A header that comes later then takes no id from these. */
export function assignWrittenIds(tree: Node, settings: Settings, warn: Warn): void {
  const headers: HeaderNode[] = []
  walk(tree, (node) => {
    if (node.type === 'header') headers.push(node)
    return node.type !== 'paragraph' && node.type !== 'source'
  })
  assignHeaderIds(headers, settings, warn)
}

function makeId(header: HeaderNode, headerId: Settings['headerId']): string {
  if (headerId === undefined) return hashedId(header.level, valuesOf(header.content))
  if (headerId === 'slug') return slug(plainText(header.content, wordsOfMacro)) || 'section'
  return idFrom(headerId, header, 'headerId')
}

/** Its arguments, unless its plugin has said that it shows nothing. */
function wordsOfMacro({ attributes, content, values }: MacroNode): string {
  return values && content?.length === 0 ? '' : attributes.args.join(' ')
}

/** The id of Python Mau: the text in lower case, and four digits of a hash. */
export function hashedId(level: number, text: string): string {
  const lower = text.toLowerCase()
  // A loop takes a third of the time of two replacements.
  let words = ''
  let start = 0
  let afterSpace = false
  for (let at = 0; at < lower.length; at++) {
    const code = lower.charCodeAt(at)
    if ((code > 96 && code < 123) || (code > 44 && code < 58 && code !== 47)) {
      afterSpace = false
      continue
    }
    words += lower.slice(start, at)
    start = at + 1
    if (code === 32 && !afterSpace) words += '-'
    afterSpace ||= code === 32
  }
  return `${words}${lower.slice(start)}-${digest(`${level} ${text}`, 4)}`
}

/** Not `plainText`: Python Mau counts the digits of a `[unicode]` and the markup of a `[raw]`, and no image or other macro. */
function valuesOf(nodes: readonly InlineNode[]): string {
  let text = ''
  for (const node of nodes) {
    if (node.type !== 'macro') text += 'value' in node ? node.value : 'content' in node ? valuesOf(node.content) : ''
  }
  return text
}

/** Asks one of the user's functions for an id. */
export function idFrom<Named extends Pick<HeaderNode, 'position'>>(
  make: (node: Named) => string,
  node: Named,
  option: string,
): string {
  let id: unknown
  try {
    id = make(node)
  } catch (error) {
    throw blame(error, node.position, 'bad-option', `The function "${option}"`)
  }
  if (typeof id === 'string' && id !== '') return id
  throw errorAt(node.position, 'bad-option', `The function "${option}" must return a string that is not empty.`)
}
