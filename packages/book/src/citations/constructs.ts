import { build, type Construct } from '@mau-js/core'
import { span } from '../marks.ts'
import { BIBLIOGRAPHY, CITATION, citationsAround } from './cited.ts'
import { WORK } from './library.ts'
import { entryOf, type Style } from './style.ts'

export function cite(usual: Style): Construct {
  return {
    kind: 'macro',
    description: 'Cites a work of the bibliography.',
    parameters: {
      key: { required: true, refersTo: WORK, description: 'Its key in the BibTeX or CSL-JSON file.' },
      place: { markup: true, description: 'Where in the work, such as `p. 12`.' },
    },
    symbols: ({ args }) => [{ kind: CITATION, name: args.key?.replace(/^.*\.mau#/, '') ?? '' }],
    async transform(call) {
      const { key = '' } = call.args
      const { style, works, bibliography } = await citationsAround(call, usual)
      const { id, label = key } = works.get(key) ?? {}
      const shown = bibliography && id ? build.link({ ...bibliography, id }, label) : label
      const place = call.content.length > 0 ? [', ', ...call.content] : []
      return span('citation', style === 'numeric' ? ['[', shown, ...place, ']'] : ['(', shown, ...place, ')'])
    },
  }
}

export function bibliography(usual: Style): Construct {
  return {
    kind: 'include',
    description: 'The works that the book cites.',
    symbols: () => [{ kind: BIBLIOGRAPHY, name: '' }],
    async transform(call) {
      const { style, works } = await citationsAround(call, usual)
      const entries = [...works.values()].map(({ work, id, label, year }) => {
        const number = style === 'numeric' ? [span('bibliography-label', `[${label}]`), ' '] : []
        return build.paragraph([...number, ...entryOf(work, call, year)], {
          subtype: 'bibliography-entry',
          kwargs: { id },
        })
      })
      return build.block(entries, { subtype: 'bibliography', title: call.title })
    },
  }
}
