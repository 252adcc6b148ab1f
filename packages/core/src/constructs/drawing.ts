import { errorAt } from '../diagnostics/diagnostic.ts'
import type { Engine, EngineContext, EngineResult } from '../options/engine.ts'
import type { Plugin } from '../plugins/plugin.ts'
import { figure } from '../targets/html/block.ts'
import { build } from '../tree/build.ts'
import type { EngineNode } from '../tree/nodes.ts'
import { look, named } from './built-in.ts'

export const SHOW = named('Whether the code is shown too.', { values: ['result', 'both'] })

/** Whether `show=both` asks for a block's code as well as its result. */
export function showsCode({ attributes, position }: EngineNode): boolean {
  const { show = 'result' } = attributes.kwargs
  if (show === 'result' || show === 'both') return show === 'both'
  throw errorAt(position, 'bad-arguments', `show must be "result" or "both", not "${show}".`)
}

/** Each target shows the text in its own way, but `jinja` has only the user's templates. */
export function asCode(text: string, language: string, { target }: EngineContext): EngineResult {
  return target === 'jinja' ? [build.source(text, language)] : null
}

/** A construct whose text is drawn as SVG in HTML, and is shown as code elsewhere. */
export function drawing(name: string, language: string, description: string, load: () => Promise<Engine>): Plugin {
  const parameters = {
    alt: named('What a screen reader says. Default: the title.'),
    width: named('In pixels, or with a unit.'),
    height: named('In pixels, or with a unit.'),
    show: SHOW,
  }
  const html = look((node: EngineNode, out) => figure(node, out.content(node), out, ['imageblock', 'diagram']))
  return {
    name,
    constructs: { [name]: { kind: 'block', content: 'text', language, description, parameters, render: { html } } },
    engines: {
      [name]: async (text, context) =>
        context.target === 'html' ? (await load())(text, context) : asCode(text, language, context),
    },
  }
}
