import type { Rollup } from 'vite'

type Program = ReturnType<Rollup.PluginContext['parse']>
type Statement = Program['body'][number]
interface Range {
  start: number
  end: number
}

const DEFAULT = '$mau'
/** The server takes the block to update itself, though it may have thrown before it said how. */
const ON_NEXT_UPDATE = 'import.meta.hot?.accept(() => import.meta.hot.invalidate())'

/**
 * A module that throws takes along all that import it, which for a live block is the page and the app. This catches
 * the error in a block that is compiled already, and exports it for the page to show. The code keeps its lines and
 * columns, so the source map holds.
 */
export function guarded(code: string, { body }: Program, inBrowser: boolean): string {
  const imports: string[] = []
  const exported = new Map<string, string>()
  let kept = ''
  let copied = 0
  const replace = ({ start, end }: Range, text = '') => {
    kept += code.slice(copied, start) + text + code.slice(start + text.length, end).replace(/./g, ' ')
    copied = end
  }

  for (const statement of body) {
    if (!/^(?:Import|Export)/.test(statement.type)) continue
    const { start, end } = rangeOf(statement)
    const declaration = 'declaration' in statement ? statement.declaration : undefined
    if ('source' in statement && statement.source) {
      imports.push(code.slice(start, end))
      replace({ start, end }, ';')
    } else if (statement.type === 'ExportDefaultDeclaration') {
      const name =
        /^(?:Function|Class)Declaration$/.test(statement.declaration.type) && namesIn(statement.declaration)[0]
      const keywords = /export\s+default/y
      keywords.lastIndex = start
      replace({ start, end: start + (keywords.exec(code)?.[0].length ?? 0) }, name ? ';' : `;${DEFAULT} =`)
      if (!name) replace({ start: end, end }, ';')
      exported.set('default', name || DEFAULT)
    } else if (statement.type === 'ExportNamedDeclaration') {
      replace({ start, end: declaration ? rangeOf(declaration).start : end }, ';')
      for (const name of declaration ? namesIn(declaration) : []) exported.set(name, name)
      for (const { exported: outside, local } of statement.specifiers)
        exported.set(textOf(outside, code), textOf(local, code))
    }
  }

  const names = [...exported.keys()]
  const variableOf = (name: string) => (name === 'default' ? DEFAULT : DEFAULT + names.indexOf(name))
  return `try {${kept}${code.slice(copied)}
;${[...exported].map(([name, local]) => `${variableOf(name)} = ${local}`).join('; ')}
} catch (error) {
  console.error(error)
  ${DEFAULT} = { loadError: String(error) }
  ${inBrowser ? ON_NEXT_UPDATE : ''}
}
var ${[DEFAULT, ...names.map(variableOf)].join(', ')}
export { ${names.map((name) => `${variableOf(name)} as ${name}`).join(', ')} }
${imports.join('\n')}
`
}

/** Every node has its offsets, which ESTree's types leave out. */
function rangeOf(node: object): Range {
  return node as Range
}

function textOf(node: object, code: string): string {
  return code.slice(rangeOf(node).start, rangeOf(node).end)
}

/** Without those of patterns: only the page imports a live block, and only for its default export. */
function namesIn(declaration: Statement | { type: string }): string[] {
  const declared: object[] = 'declarations' in declaration ? declaration.declarations : [declaration]
  return declared.flatMap((one) => (one as { id?: { name?: string } | null }).id?.name ?? [])
}
