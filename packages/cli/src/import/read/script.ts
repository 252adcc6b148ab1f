import type { Node, Program } from 'estree'

/** Thrown for code whose value is only known when it runs. */
const UNKNOWN = new Error('This is not a literal.')
const ASSET = /\.(?:png|jpe?g|gif|svg|webp|avif|mp4|webm|mp3|pdf|zip)$/i

/** What an MDX file's imports and exports define. Nothing is ever run. */
export class Script {
  /** The module that each imported name comes from. */
  readonly imports = new Map<string, string>()
  /** The imported names that something in the new file stands for. */
  readonly used = new Set<string>()
  readonly #constants = new Map<string, unknown>()

  constructor(frontMatter: Record<string, unknown>) {
    for (const name of ['frontmatter', 'frontMatter']) this.#constants.set(name, frontMatter)
  }

  read({ body }: Program): void {
    for (const statement of body) {
      if (statement.type === 'ImportDeclaration') {
        for (const { local } of statement.specifiers) this.imports.set(local.name, String(statement.source.value))
      }
      if (statement.type !== 'ExportNamedDeclaration' || statement.declaration?.type !== 'VariableDeclaration') continue
      for (const { id, init } of statement.declaration.declarations) {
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
        const module = this.imports.get(node.name) ?? ''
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
