import { hastToReact } from 'property-information'
import styleToJs from 'style-to-js'
import type { Framework } from '../../framework.ts'
import { codeIn } from '../../runtime/props.ts'
import { isHandler, mapAttributes } from './html-attributes.ts'

export const react: Framework = {
  name: 'React',
  dependency: 'react',
  since: '18.0',
  languages: ['tsx', 'jsx'],
  imports: (runtime) => `import { createPage } from ${runtime('react.js')}`,
  attributes(written, isSvg) {
    const attributes = mapAttributes(written, isSvg, ({ space, property }, name) => {
      if (isHandler(name) || name === 'key' || name === 'ref') return undefined
      // With `checked`, React would keep the reader from changing it.
      if (name === 'checked') return 'defaultChecked'
      return space && !/^(?:data|aria)-/.test(name) ? (hastToReact[property] ?? property) : name
    })
    return written.style === undefined ? attributes : { ...attributes, style: styleOf(written.style) }
  },
  // React takes a field's `value` to be one that the reader may not change, and refuses HTML in a text area.
  adapt(element) {
    const [tag, attributes, inside = ''] = element
    const { value, ...others } = attributes || {}
    if (tag === 'textarea') return [tag, { ...others, defaultValue: codeIn(String(inside)) }]
    return tag === 'input' && value !== undefined ? [tag, { ...others, defaultValue: value }] : element
  },
}

function styleOf(declarations: string): object {
  try {
    return styleToJs(declarations, { reactCompat: true })
  } catch {
    // A browser makes nothing of it either.
    return {}
  }
}
