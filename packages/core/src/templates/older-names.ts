import { STYLES } from './selector.ts'

/** The template names of Mau 3 and 4 that have an equal. Any subtype may follow one. */
const EQUALS = new Map([
  ...STYLES.flatMap((style): [string, string][] => [
    [style, `style.style__${style}`],
    [`style.${style}`, `style.style__${style}`],
  ]),
  ...Object.entries({
    admonition: 'block.admonition',
    quote: 'block.quote',
    block_group: 'blockgroup',
    callout: 'source-marker',
    class: 'macro-class',
    container: 'document',
    content: 'include',
    content_image: 'include-image',
    footnote_def: 'footnotes-item',
    footnote_ref: 'macro-footnote',
    footnotes_entry: 'footnotes-item',
    horizontal_rule: 'horizontal-rule',
    image: 'macro-image',
    link: 'macro-link',
    list_item: 'list-item',
    'macro.class': 'macro-class',
    'macro.footnote': 'macro-footnote',
    'macro.header': 'macro-header',
    'macro.image': 'macro-image',
    'macro.link': 'macro-link',
    sentence: 'paragraph-line',
    toc_entry: 'toc-item',
  }),
])

const TYPE_OF_ENGINE: Record<string, string> = { default: 'block', mau: 'block', raw: 'raw', source: 'source' }

/** The selector that an old template name stands for. */
export function selectorOfOlderName(name: string): string | undefined {
  const [, engine, subtype] = /^block(?:[-.](default|mau|raw|source)(?=$|[-.]))?(?:[-.]([^.]+))?$/.exec(name) ?? []
  if (engine || (subtype && name.startsWith('block-'))) {
    return [TYPE_OF_ENGINE[engine ?? 'default'], subtype].filter(Boolean).join('.')
  }
  const [, ctype] = /^content[-.]([^.]+)$/.exec(name) ?? []
  if (ctype) return ctype === 'image' ? 'include-image' : `include.ctype__${ctype}`
  const [, group] = /^block_group\.([^.]+)$/.exec(name) ?? []
  if (group) return `blockgroup.name__${group}`

  const parts = name.split('.')
  for (const length of [2, 1]) {
    const equal = EQUALS.get(parts.slice(0, length).join('.'))
    if (equal) return [equal, ...parts.slice(length)].join('.')
  }
  return undefined
}
