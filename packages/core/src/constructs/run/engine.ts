import { errorAt } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/nearest.ts'
import type { EngineContext, EngineResult } from '../../options/engine.ts'
import { permissionToRun, type RunOptions } from '../../options/run.ts'
import { fileSystem, realPath } from '../../source/file-system.ts'
import { flagFrom, splitClasses } from '../../tree/attributes.ts'
import { build } from '../../tree/build.ts'
import type { EngineNode } from '../../tree/nodes.ts'
import { showsCode } from '../drawing.ts'
import type { ChainFailure, Transcript } from './chain.ts'
import type { Program } from './program.ts'

const DEFAULT_TIMEOUT = 10_000
const DEFAULT_MAX_OUTPUT = 1_000_000
const LONGEST_MESSAGE = 4000

/** The last program of each document. They take turns, since one may read what another wrote. */
const turns = new WeakMap<object, Promise<unknown>>()

export function runBlock(code: string, context: EngineContext, options: RunOptions | undefined): Promise<EngineResult> {
  const result = Promise.resolve(turns.get(context.blocks)).then(() => resultOf(code, context, options))
  turns.set(context.blocks, result)
  return result
}

async function resultOf(code: string, context: EngineContext, options: RunOptions | undefined): Promise<EngineResult> {
  const { node, blocks, warn } = context
  context.noCache()
  const program = programFor(context, options)
  const before = showsCode(node) ? [node.shown ?? build.source(code, program.language)] : []
  const embeds = flagFrom(node.attributes.kwargs.embed, 'embed', node.position)
  const chain = chainOf(node, blocks)

  const { outputs, stderr } = await transcriptOf(program, chain, context)
  if (stderr.trim() !== '' && node === chain.at(-1)) {
    warn(`"${program.command[0]}" succeeded, but wrote to its standard error:${quoted(stderr)}`)
  }
  const output = outputs[chain.indexOf(node)] ?? ''
  if (embeds) return { before, mau: output }
  const kwargs = { classes: 'output', line_numbers: 'false' }
  return output === '' ? before : [...before, build.source(output, 'text', { kwargs })]
}

function languageOf({ attributes }: EngineNode): string | undefined {
  return attributes.kwargs.language ?? attributes.args[0]
}

/** A document chooses among the commands of the options by their language, and has no other say. */
function programFor({ node, root, safe }: EngineContext, run: RunOptions | undefined): Program {
  const { position } = node
  const {
    commands,
    timeout = DEFAULT_TIMEOUT,
    maxOutput = DEFAULT_MAX_OUTPUT,
  } = permissionToRun({ run, safe }, position)
  if (!fileSystem) throw errorAt(position, 'run-disabled', 'Code cannot be run here.', 'Compile the document in Node.')
  const language = languageOf(node)
  if (language === undefined) {
    throw errorAt(position, 'bad-arguments', 'A block that runs needs its language.', 'Write [@run, LANGUAGE].')
  }
  const command = Object.hasOwn(commands, language) ? commands[language] : undefined
  if (!command) {
    const hint = didYouMean(language, Object.keys(commands)) ?? 'Add one to the option "run.commands".'
    throw errorAt(position, 'run-disabled', `There is no command for the language "${language}".`, hint)
  }
  const { path } = fileSystem
  const folder = realPath(path.dirname(path.resolve(root, position.file))) ?? root
  return { command, language, folder, timeout, maxOutput }
}

function chainOf(node: EngineNode, blocks: readonly EngineNode[]): EngineNode[] {
  const { chain: name } = node.attributes.kwargs
  if (name === undefined || !blocks.includes(node)) return [node]
  const chain = blocks.filter(({ engine, attributes }) => engine === 'run' && attributes.kwargs.chain === name)
  const language = languageOf(chain[0] as EngineNode)
  const stray = chain.find((block) => languageOf(block) !== language)
  if (!stray) return chain
  throw errorAt(stray.position, 'bad-arguments', `The chain "${name}" is in "${language}", and so must this block be.`)
}

async function transcriptOf(program: Program, chain: EngineNode[], context: EngineContext): Promise<Transcript> {
  const { hash } = process.getBuiltinModule('node:crypto')
  const inputs = chain.flatMap((block) =>
    splitClasses(block.attributes.kwargs.depends).map((path) => hash('sha256', context.readBytes(path, block))),
  )
  const codes = chain.map((block) => block.value)
  const { ChainFailure, runChain } = await import('./chain.ts')
  try {
    return await context.remember(JSON.stringify([program, codes, inputs]), () => runChain(program, codes))
  } catch (error) {
    throw error instanceof ChainFailure ? errorFor(error, program, chain) : error
  }
}

function errorFor({ block, exit, message }: ChainFailure, { command }: Program, chain: EngineNode[]): Error {
  const { position } = chain[block] ?? (chain[0] as EngineNode)
  const said = quoted(exit.stderr.trim() === '' && !exit.failure?.limit ? exit.stdout : exit.stderr)
  return errorAt(position, 'run-failed', `"${command[0]}" ${message}${said ? `:${said}` : '.'}`, exit.failure?.hint)
}

/** A program's own words, indented. Of many, the first and the last say the most. */
function quoted(printed: string): string {
  const text = printed.trimEnd()
  const half = LONGEST_MESSAGE / 2
  const shown = text.length > LONGEST_MESSAGE ? `${text.slice(0, half)}\n…\n${text.slice(-half)}` : text
  return shown === '' ? '' : `\n${shown}`.replaceAll('\n', '\n    ')
}
