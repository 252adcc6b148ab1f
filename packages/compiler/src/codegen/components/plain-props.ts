import type { Node } from '@mau-js/core'
import { errorAt } from '@mau-js/core/internal/diagnostics'
import type { Rendering } from '@mau-js/core/internal/pipeline'
import { codeOf, escapeHtml, plainText, shownSizeOf } from '@mau-js/core/internal/tree'
import type { PropType } from '../../config/components.ts'
import type { Props } from './node-props.ts'

/** Named arguments that Mau acts on. A prop of such a name is written with `_` before it. */
const OF_MAU = /^(?:engine|footnote|group|position|isolate|classes)$/

const EXPECTED: Record<PropType, string> = {
  string: 'text',
  boolean: 'true or false',
  number: 'a number',
  json: 'JSON',
}

/** The props of a component that knows nothing of Mau. `className` is what the framework calls the attribute `class`. */
export function plainProps(
  node: Node,
  types: Record<string, PropType>,
  className: string,
  rendering: Rendering,
): Props {
  const { args, kwargs } = node.attributes
  if (args.length > 0 && !takesText(node)) {
    const message = `The argument "${args[0]}" has no name, so the component does not get it.`
    rendering.warn(node, 'unrendered-attribute', message, 'Write it as NAME=VALUE.')
  }
  const title = 'labels' in node && kwargs.title === undefined ? node.labels.title : undefined
  if (title) rendering.shownLabels.add(title)
  const classes = 'classes' in node ? node.classes : (kwargs.classes?.split(',') ?? [])
  const written = Object.entries({
    ...attributesOf(node),
    title: title && plainText(title.content),
    [className]: classes.map((name) => name.trim()).join(' ') || undefined,
  })
  for (const [name, value] of Object.entries(kwargs)) {
    if (name[0] === '_' && OF_MAU.test(name.slice(1))) written.push([name.slice(1), value])
    else if (node.type === 'block' ? !OF_MAU.test(name) : name !== 'classes') written.push([name, value])
  }
  const typeOf = (name: string) => (Object.hasOwn(types, name) && types[name]) || 'string'
  return Object.fromEntries(
    written.flatMap(([name, text]) =>
      typeof text === 'string' ? [[name, typed(text, typeOf(name), name, node)]] : [],
    ),
  )
}

/** A macro or an include has no content, so its unnamed arguments are the children. */
export function textChildren(node: Node): string | undefined {
  return takesText(node) ? escapeHtml(node.attributes.args.join(', ')) : undefined
}

function takesText(node: Node): boolean {
  return node.type === 'include' || (node.type === 'macro' && !node.content)
}

/** The arguments that the parser has made fields of, under the names that HTML has for them. */
function attributesOf(node: Node): Record<string, string | null | undefined> {
  switch (node.type) {
    case 'macro-link':
      return { href: node.target }
    case 'macro-image':
    case 'include-image':
      return { src: node.uri, alt: node.altText, ...shownSizeOf(node) }
    case 'header':
      return { id: node.internalId, level: String(node.level) }
    case 'source':
      return { code: codeOf(node), language: node.language }
    case 'macro':
      return { variant: node.variant }
    default:
      return {}
  }
}

function typed(text: string, type: PropType, name: string, { position }: Node): unknown {
  if (type === 'string') return text
  if (type === 'boolean' && (text === 'true' || text === 'false')) return text === 'true'
  if (type === 'number' && text.trim() !== '' && !Number.isNaN(Number(text))) return Number(text)
  let hint = `The option "components" gives "${name}" the type "${type}".`
  if (type === 'json') {
    try {
      return JSON.parse(text)
    } catch {
      hint = String.raw`Put it in quotes, and escape those inside it: ${name}="[\"a\", 2]".`
    }
  }
  throw errorAt(position, 'bad-arguments', `"${name}" must be ${EXPECTED[type]}, not "${text}".`, hint)
}
