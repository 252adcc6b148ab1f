import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { createMau } from '@mau-js/core'
import manifest from '@mau-js/core/package.json' with { type: 'json' }
import { build } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { folderWith, REPOSITORY } from '../../../test/support/folder.js'
import { block, codeHtml, errorOf, htmlOf, rendered } from '../../../test/support/rendered.js'

describe('maths', () => {
  test('is MathML, inline and as a figure', async () => {
    expect(await htmlOf(`[math](x_{i})\n\n. T\n${block('@math', 'a<b')}`)).toBe(
      '<p><math><msub><mi>x</mi><mi>i</mi></msub></math></p>\n<div class="math"><figure class="content"><div class="formula" tabindex="0">' +
        '<math display="block" class="tml-display" style="display:block math;"><mrow><mi>a</mi><mo>&lt;</mo><mi>b</mi></mrow></math>' +
        '</div><figcaption class="title">T</figcaption></figure></div>',
    )
  })

  test.for([
    ['\\frac{a}{b}', '\\frac{a}{b}'],
    ['f(a, b) = \\{{{c}}\\}\\, *d', 'f(a, b) = \\{{{c}}\\}\\, *d'],
    ['"[0, 1)"', '[0, 1)'],
    ['#a=b', '#a=b'],
  ])('keeps the formula %s whole', ([typed, formula]) => {
    const nodes = createMau({ variables: { v: 'V' } }).parse(`{v}[math](${typed}){v}`).tree.content[0].content[0]
      .content
    expect(nodes.map((node) => node.value ?? node.attributes.args)).toEqual(['V', [formula], 'V'])
  })

  test.for([
    [block('@math', 'a', 'b \\nope'), '4:3 bad-math: This formula cannot be read: Unsupported function name: \\nope.'],
    [
      'a [math](\\href{javascript:x}{y})',
      '1:3 bad-math: This formula cannot be read: Unsupported function name: \\href.',
    ],
    ['[math](\\def\\a#1{\\a{#1#1}}\\a x)', '1:1 bad-math: This formula cannot be read: it nests or expands too far.'],
    [
      '[math](\\eqref{a})',
      '1:1 bad-math: A formula cannot refer to another with \\ref or \\eqref, which would need a script in the page.',
    ],
    ['[math]()', '1:1 bad-arguments: The macro "math" needs its formula.'],
  ])('refuses %j', async ([text, error]) => {
    expect(await errorOf(text)).toBe(error)
  })
})

describe('a diagram', () => {
  const withoutGeometry = (html) =>
    html.replace(/ (?:viewBox|transform|c?[xy]|r[xy]|xml:space|text-anchor|font-\w+)="[^"]*"/g, '')

  test("is a figure in the text's colour, after its code if that is asked for", async () => {
    const html = await htmlOf(`. T\n${block('@diagram, alt="<A>", width=50%, show=both', 'graph { "a<é" }')}`)
    expect(withoutGeometry(html)).toBe(
      `<div class="imageblock diagram"><figure class="content">${codeHtml('dot', ['graph { "a&lt;é" }'])}` +
        '<svg role="img" aria-label="&lt;A&gt;" style="width: 50%" fill="currentColor"><g class="graph"><g class="node">' +
        '<ellipse fill="none" stroke="currentColor"></ellipse><text>a&lt;é</text></g></g></svg>' +
        '<figcaption class="title">T</figcaption></figure></div>',
    )
  })

  test('with colours keeps its paper', async () => {
    expect(await htmlOf(block('@diagram', 'graph { a [color=blue] }'))).toMatch(
      /<svg role="img" aria-label="Diagram" viewBox="[\d. ]+" width="83" height="59" fill="black" class="paper"><g[^>]+><polygon fill="white"/,
    )
  })

  test('keeps harmless links, and nothing else that an author slips in', async () => {
    const { output, warnings } = await rendered(
      block(
        '@diagram',
        'graph { a [URL="/a?b&c"]; b [URL="&#106;avascript:x"]; c [fontname="f\\" onload=\\"x"]',
        'd [fontname="f\\"><script>x</script><a xlink:href=\\"javascript:x"] }',
      ),
    )
    expect(output.match(/href="[^"]*"|onload|script/g)).toEqual(['href="/a?b&amp;c"'])
    expect(warnings).toEqual(['1:1 engine'])
  })

  test('has its problems named at their line, however many came before', async () => {
    for (const edge of ['a ->', 'b ->']) {
      expect(await errorOf(block('@diagram', 'digraph {', edge, '}'))).toBe(
        "5:1 bad-diagram: This diagram cannot be drawn: syntax error near '}'.",
      )
      await htmlOf(block('@diagram', 'graph {', '}'))
    }
    expect(await errorOf(block('@diagram'))).toBe('1:1 bad-diagram: This diagram holds no graph.')
  })
})

describe('without the optional packages', () => {
  const app = folderWith(
    {
      'app.mjs': `import { createMau } from '@mau-js/core'
        for (const text of ['[math](x)', ${JSON.stringify(block('@diagram', 'graph {}'))}])
          console.log(await createMau({ root: process.argv[2] }).process(text).then(() => 'found', (error) => error.hint))`,
    },
    tmpdir(),
  )
  for (const part of ['dist', 'package.json']) {
    cpSync(join(REPOSITORY, 'packages/core', part), join(app, 'node_modules/@mau-js/core', part), { recursive: true })
  }
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(app, 'node_modules', name)), { recursive: true })
    symlinkSync(join(REPOSITORY, 'node_modules', name), join(app, 'node_modules', name), 'junction')
  }
  const run = (root) => execFileSync(process.execPath, ['app.mjs', root], { cwd: app, encoding: 'utf8', env: {} })

  test('the error gives the command to install them', () => {
    expect(run(app)).toBe(
      'Install it with: npm install --save-dev temml\nInstall it with: npm install --save-dev @viz-js/viz\n',
    )
  })

  test("they are found in the document's project", () => {
    expect(run(REPOSITORY)).toBe('found\nfound\n')
  })

  test('the core bundles for a browser', async () => {
    const options = { bundle: true, format: 'esm', write: false, logLevel: 'silent', external: ['shiki'] }
    const { errors, warnings } = await build({ entryPoints: [join(app, 'app.mjs')], ...options })
    expect([...errors, ...warnings]).toEqual([])
  })
})
