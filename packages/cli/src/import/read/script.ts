import type { ImportDeclaration, Node, Program } from 'estree'

/** Thrown for code whose value is only known when it runs. */
const UNKNOWN = new Error('This is not a literal.')
export const ASSET = /\.(?:png|jpe?g|gif|svg|webp|avif|mp4|webm|mp3|pdf|zip)$/i

export interface Import {
  module: string
  /** The module's name for it: `default`, an export's, or `*`. */
  name: string
}

/** What the imports and the constants of a page define. Nothing is ever run. */
export class Script {
  readonly imports = new Map<string, Import>()
  /** The imported names that something in the new file stands for. */
  readonly used = new Set<string>()
  /** The names that the page itself declares. */
  readonly defined = new Set<string>()
  readonly #constants = new Map<string, unknown>()

  constructor(frontMatter: Record<string, unknown>) {
    for (const name of ['frontmatter', 'frontMatter', '$frontmatter']) this.#constants.set(name, frontMatter)
  }

  read({ body }: Program): void {
    for (const statement of body) {
      if (statement.type === 'ImportDeclaration') {
        for (const specifier of statement.specifiers)
          this.imports.set(specifier.local.name, { module: String(statement.source.value), name: exportOf(specifier) })
      }
      const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
      if (declaration?.type === 'FunctionDeclaration') this.defined.add(declaration.id.name)
      if (declaration?.type !== 'VariableDeclaration') continue
      for (const { id, init } of declaration.declarations) {
        if (id.type === 'Identifier') this.defined.add(id.name)
        const value = init ? this.#attempt(init) : undefined
        if (id.type === 'Identifier' && value !== undefined) this.#constants.set(id.name, value)
      }
    }
  }

  /** The value of an expression that is made of literals alone. An imported image counts as its path. */
  valueOf(program: Program | null | undefined): unknown {
    const [statement] = program?.body ?? []
    return statement?.type === 'ExpressionStatement' ? this.#attempt(statement.expression) : undefined
  }

  #attempt(node: Node): unknown {
    try {
      return this.#evaluate(node)
    } catch (error) {
      if (error === UNKNOWN) return undefined
      throw error
    }
  }

  #evaluate(node: Node | null | undefined): unknown {
    switch (node?.type) {
      case 'Literal':
        return typeof node.value === 'bigint' ? String(node.value) : node.value
      case 'TemplateLiteral':
        return node.quasis
          .map(
            ({ value }, index) =>
              value.cooked + (index < node.expressions.length ? String(this.#evaluate(node.expressions[index])) : ''),
          )
          .join('')
      case 'UnaryExpression':
        if (node.operator === '-') return -Number(this.#evaluate(node.argument))
        break
      case 'ArrayExpression':
        return node.elements.map((element) => this.#evaluate(element))
      case 'ObjectExpression':
        return Object.fromEntries(
          node.properties.map((property) => {
            if (property.type !== 'Property') throw UNKNOWN
            return [this.#key(property.key, property.computed), this.#evaluate(property.value)]
          }),
        )
      case 'Identifier': {
        if (this.#constants.has(node.name)) return this.#constants.get(node.name)
        const module = this.imports.get(node.name)?.module ?? ''
        if (ASSET.test(module) && this.used.add(node.name)) return module
        break
      }
      case 'MemberExpression': {
        const object = this.#evaluate(node.object)
        const key = this.#key(node.property, node.computed)
        if (typeof object === 'string' && ASSET.test(object) && (key === 'default' || key === 'src')) return object
        if (typeof object === 'object' && object !== null && Object.hasOwn(object, key)) return Reflect.get(object, key)
        break
      }
      case 'CallExpression': {
        const name = node.callee.type === 'Identifier' ? node.callee.name : ''
        const path = name === 'require' || name === 'useBaseUrl' ? String(this.#evaluate(node.arguments[0])) : ''
        if (name === 'useBaseUrl' && this.used.add(name)) return /^(?:\/|\w+:)/.test(path) ? path : `/${path}`
        if (ASSET.test(path)) return path
      }
    }
    throw UNKNOWN
  }

  #key(node: Node, computed: boolean): string {
    return !computed && node.type === 'Identifier' ? node.name : String(this.#evaluate(node))
  }
}

function exportOf(specifier: ImportDeclaration['specifiers'][number]): string {
  if (specifier.type !== 'ImportSpecifier') return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
  return specifier.imported.type === 'Identifier' ? specifier.imported.name : String(specifier.imported.value)
}
