import { build, createMau, definePlugin } from '@mau-js/core'

const CONSTRUCTS = createMau().constructs()
const KINDS = ['block', 'macro', 'include']

/** A description marks code with backticks, as an editor's hover shows it. */
const prose = (text = '') => text.split('`').map((part, place) => (place % 2 ? build.verbatim(part) : part))

function syntaxOf({ kind, name, positional }) {
  if (kind === 'block') return `[${[`@${name}`, ...positional].join(', ')}]`
  const values = positional.join(', ')
  if (kind === 'include') return `<< ${name}${values && `:${values}`}`
  return `[${name}${positional.includes('true_case') ? ':CONDITION' : ''}](${values})`
}

function parameterRow([name, { description, values }]) {
  return [build.verbatim(`${name}=${values?.join('|') ?? ''}`), prose(description)]
}

/** Makes the manual's tables of constructs and of their arguments from the definitions that the parser uses. */
export default definePlugin({
  name: 'reference',
  version: '1.0.0',
  constructs: {
    constructs: {
      kind: 'include',
      description: 'A table of the built-in constructs of one kind.',
      parameters: { kind: { required: true, values: KINDS } },
      transform({ args }) {
        const found = CONSTRUCTS.filter(({ kind }) => kind === args.kind)
        const rows = found.map((construct) => [build.verbatim(syntaxOf(construct)), prose(construct.description)])
        return build.table([['Syntax', 'Meaning'], ...rows])
      },
    },
    parameters: {
      kind: 'include',
      description: 'A table of the named arguments of a built-in construct.',
      parameters: { construct: { required: true }, kind: { values: KINDS, description: 'Default: `block`.' } },
      transform({ args: { construct, kind = 'block' } }) {
        const found = CONSTRUCTS.find((one) => one.name === construct && one.kind === kind)
        if (!found) throw new Error(`there is no ${kind} called "${construct}".`)
        const named = Object.entries(found.parameters).filter(([, parameter]) => parameter.named)
        return build.table([['Argument', 'Meaning'], ...named.map(parameterRow)])
      },
    },
  },
})
