import {
  isCallExpression,
  isNewExpression,
  isPropertyAccessExpression,
  type Node,
  NodeFlags,
  SyntaxKind,
} from 'typescript/ast'
import {
  type APIRequestGenerator,
  type Checker,
  type Signature,
  SignatureKind,
  SymbolFlags,
  type Type,
  TypeFormatFlags,
  type Symbol as TypeScriptSymbol,
} from 'typescript/sync'

/** One use of a name. */
interface Use {
  node: Node
  symbol: TypeScriptSymbol
  type: Type
  /** The overload that is called there. */
  signature: Signature | undefined
}

const FORMAT = TypeFormatFlags.UseAliasDefinedOutsideCurrentScope | TypeFormatFlags.MultilineObjectLiterals
const OF_CALL = FORMAT | TypeFormatFlags.WriteTypeArgumentsOfSignature

/** The call or the `new` that a name is the function of. */
export function callOf(name: Node): Node | undefined {
  const callee = isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name
  const { parent } = callee
  return (isCallExpression(parent) || isNewExpression(parent)) && parent.expression === callee ? parent : undefined
}

/** Such as `const cups: number` or `(method) Pot.pour(cups: number): void`. */
export function* declarationOf(use: Use, checker: Checker): APIRequestGenerator<string> {
  const { node, symbol, type, signature } = use
  const name = node.getText()
  const is = (flags: SymbolFlags) => (symbol.flags & flags) !== 0
  // Told where a type is used, TypeScript would search for a way to name it there, which is slow.
  const print = (printed: Type, flags = 0) => checker.typeToString.gen(printed, undefined, FORMAT | flags)

  if (signature && callOf(node)?.kind === SyntaxKind.NewExpression)
    return `new ${name}${yield* checker.signatureToString.gen(signature, undefined, OF_CALL)}`.replace(
      /^(new \S+?)new /,
      '$1',
    )
  if (is(SymbolFlags.Class)) return `class ${yield* print(yield* checker.getDeclaredTypeOfSymbol.gen(symbol))}`
  if (is(SymbolFlags.Enum)) return `enum ${name}`
  if (is(SymbolFlags.TypeParameter)) return `(type parameter) ${name}`
  if (is(SymbolFlags.Interface | SymbolFlags.TypeAlias) && (!is(SymbolFlags.Value) || isInType(node))) {
    const declared = yield* checker.getDeclaredTypeOfSymbol.gen(symbol)
    if (is(SymbolFlags.Interface)) return `interface ${yield* print(declared)}`
    const parameters = yield* checker.symbolToTypeParameterDeclarations.gen(symbol)
    const list = parameters?.length ? `<${parameters.map((parameter) => parameter.name.text).join(', ')}>` : ''
    return `type ${name}${list} = ${yield* print(declared, TypeFormatFlags.InTypeAlias)}`
  }
  if (is(SymbolFlags.Function | SymbolFlags.Method)) {
    const all = yield* checker.getSignaturesOfType.gen(yield* checker.getNonNullableType.gen(type), SignatureKind.Call)
    const shown = signature ?? all[0]
    const head = is(SymbolFlags.Method) ? `(method) ${yield* ownerOf(symbol)}` : 'function '
    const others = all.length > 1 ? ` (+${all.length - 1} overload${all.length > 2 ? 's' : ''})` : ''
    if (shown) return `${head}${name}${yield* checker.signatureToString.gen(shown, undefined, OF_CALL)}${others}`
  }
  if (is(SymbolFlags.EnumMember)) {
    const value = 'value' in type ? ` = ${JSON.stringify(type.value)}` : ''
    return `(enum member) ${yield* ownerOf(symbol)}${name}${value}`
  }
  if (is(SymbolFlags.Variable)) return `${yield* keywordOf(symbol)} ${name}: ${yield* print(type)}`
  if (is(SymbolFlags.Module)) return `namespace ${name}`
  return `(property) ${yield* ownerOf(symbol)}${name}${is(SymbolFlags.Optional) ? '?' : ''}: ${yield* print(type)}`
}

/** `Date` is both a variable and an interface. */
function isInType({ parent: { kind } }: Node): boolean {
  const kinds = ['TypeReference', 'QualifiedName', 'InterfaceDeclaration', 'TypeAliasDeclaration'] as const
  return kinds.some((name) => SyntaxKind[name] === kind)
}

function* ownerOf(member: TypeScriptSymbol): APIRequestGenerator<string> {
  const owner = yield* member.getParent.gen()
  return owner && owner.flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum) ? `${owner.name}.` : ''
}

function* keywordOf({ valueDeclaration, flags }: TypeScriptSymbol): APIRequestGenerator<string> {
  if (valueDeclaration?.kind === SyntaxKind.Parameter) return '(parameter)'
  // The answer for `console` or `document` is not worth fetching the tree of the DOM's declarations.
  if (flags & SymbolFlags.FunctionScopedVariable && valueDeclaration?.kind !== SyntaxKind.BindingElement) return 'var'
  for (
    let node: Node | undefined = valueDeclaration && (yield* valueDeclaration.resolve.gen());
    node;
    node = node.parent
  ) {
    if (node.kind === SyntaxKind.Parameter) return '(parameter)'
    if (node.kind === SyntaxKind.CatchClause) break
    if (node.kind !== SyntaxKind.VariableDeclarationList) continue
    return node.flags & NodeFlags.Using
      ? 'using'
      : node.flags & NodeFlags.Const
        ? 'const'
        : node.flags & NodeFlags.Let
          ? 'let'
          : 'var'
  }
  return 'let'
}
