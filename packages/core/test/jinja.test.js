import { readFileSync } from 'node:fs'
import { createMau } from '@mau-js/core'
import { describe, expect, test } from 'vitest'

// jinja/record.py wrote the expected values, with Jinja2 3.1.
const read = (name) => readFileSync(new URL(`jinja/${name}`, import.meta.url), 'utf8')
const { data, templates } = JSON.parse(read('context.json'))
const cases = read('expected.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))

async function run(template, target = 'jinja') {
  const names = Object.keys(data).map((name) => `{% set ${name} = config.data.${name} %}`)
  const custom = { ...templates, '_case.j2': template, 'document.j2': `${names.join('')}{% include "_case" %}` }
  const targets = { marking: { extension: 'j2', escape: (text) => text } }
  return (await createMau({ variables: { data }, templates: { custom }, targets }).process('', { target })).output
}

describe('templates read as Jinja2 does', () => {
  const working = cases.filter(({ output }) => output !== null)
  test.for(working)('$template', async ({ template, output }) => {
    expect(await run(template)).toBe(output)
  })

  // A target that escapes has text that remembers its origin, which is another path through every operation.
  test.for(working.filter(({ template }) => !/\|(?:e\b|xmlattr)/.test(template)))(
    'with escaping: $template',
    async ({ template, output }) => {
      expect(await run(template, 'marking')).toBe(output)
    },
  )

  test.for(cases.filter(({ output }) => output === null))('fails: $template', async ({ template }) => {
    await expect(run(template)).rejects.toMatchObject({
      name: 'MauError',
      code: 'bad-template',
      file: '_case.j2',
      line: 1,
    })
  })
})

test.for([
  ['{{ args|random }}', 'The filter "random" is not supported.'],
  ['{{ text|urlize }}', 'The filter "urlize" is not supported.'],
  ['{{ text.casefold() }}', 'The method "casefold" of a string is not supported.'],
  ['{% autoescape true %}{% endautoescape %}', 'The tag "autoescape" is not supported.'],
  ['{{ "%g" % 1 }}', 'The format "%g" is not supported.'],
  ['{{ 2 ** 64 }}', 'A whole number beyond 2 ** 53 is not supported.'],
  ['{{ kwargs.items }}', 'This is a function, which cannot be printed.'],
  ['{{ "x" * 10 ** 9 }}', 'This would make over 1,000,000 items or characters.'],
  ['{{ range.constructor("return 1")() }}', 'The method "constructor" of a function is not supported.'],
])('what we lack is an error that names it: %s', async ([template, message]) => {
  await expect(run(`\n${template}`)).rejects.toMatchObject({
    line: 2,
    message: `${message} The template was rendering the "document" at <input>:1:1.`,
  })
})
