import { type AST, visitRegExpAST } from '@eslint-community/regexpp'
import type { Translation } from '../study.ts'

/**
 * Lets only those groups capture that are `read`, or that the pattern itself refers to. Groups are most of the cost of
 * compiling a large pattern, and a match that has none needs no objects.
 */
export function withFewerGroups(
  translation: Translation,
  tree: AST.Pattern,
  read: (group: number) => boolean,
): Translation {
  const all: AST.CapturingGroup[] = []
  visitRegExpAST(tree, { onCapturingGroupEnter: (group) => all.push(group) })
  const wanted = translation.groups.map((numbers, index) =>
    read(index + 1) ? numbers.map((number) => all[number - 1] as AST.CapturingGroup) : [],
  )
  const needed = new Set(wanted.flat().filter((group) => !isWholeMatch(group)))
  const kept = all.filter((group) => group.references.length > 0 || needed.has(group))

  const inside = ({ alternatives }: { alternatives: AST.Alternative[] }): string =>
    alternatives.map(({ elements }) => elements.map(print).join('')).join('|')

  function print(node: AST.Element): string {
    if (node.type === 'Quantifier') return print(node.element) + node.raw.slice(node.element.raw.length)
    if (node.type === 'Backreference') return `(?:\\${kept.indexOf(node.resolved as AST.CapturingGroup) + 1})`
    if (node.type === 'CapturingGroup') return `(${kept.includes(node) ? '' : '?:'}${inside(node)})`
    if (!('alternatives' in node)) return node.raw
    return `${node.raw.slice(0, (node.alternatives[0] as AST.Alternative).start - node.start)}${inside(node)})`
  }

  const groups = wanted.map((nodes) => nodes.map((group) => (isWholeMatch(group) ? 0 : kept.indexOf(group) + 1)))
  const count = groups.findLastIndex(({ length }) => length > 0) + 1
  return { ...translation, source: inside(tree), groups: groups.slice(0, count) }
}

/** As in `\b(if|else)\b`: nothing but assertions stands around it. */
function isWholeMatch(group: AST.CapturingGroup | AST.Group): boolean {
  const { parent } = group
  if (parent.type !== 'Alternative') return false
  const outer = parent.parent
  if (outer.type === 'Assertion' || outer.alternatives.length > 1) return false
  const alone = parent.elements.every((element) => element === group || element.type === 'Assertion')
  return alone && (outer.type === 'Pattern' || isWholeMatch(outer))
}
