import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createMau, walk } from '@mau-js/core'
import { REPOSITORY } from './folder.js'

const textOf = (node) => node.value ?? node.content.map(textOf).join('')

/** The source blocks of one page of the manual, so that tests can run them. */
export function examplesOf(page) {
  const file = join(REPOSITORY, 'docs', `${page}.mau`)
  const examples = []
  walk(createMau({ root: REPOSITORY }).parse(readFileSync(file), { file }).tree, (node) => {
    if (node.type !== 'source') return
    const { language, labels, attributes, content } = node
    const code = `${content.map((line) => line.lineContent).join('\n')}\n`
    examples.push({ language, title: labels.title && textOf(labels.title), tags: attributes.tags, code })
  })
  return examples
}

/** The code of the one block with this title or tag. */
export function exampleIn(page, name) {
  const found = examplesOf(page).filter(({ title, tags }) => title === name || tags.includes(name))
  if (found.length !== 1) throw new Error(`docs/${page}.mau has ${found.length} examples called "${name}".`)
  return found[0].code
}
