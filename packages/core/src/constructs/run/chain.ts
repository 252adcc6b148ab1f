import { type Exit, execute, type Program } from './program.ts'

/** What each block of a chain printed, and what the program wrote to its standard error. */
export interface Transcript {
  outputs: string[]
  stderr: string
}

export class ChainFailure extends Error {
  /** The index of the block with the error. */
  readonly block: number
  readonly exit: Exit

  constructor(block: number, exit: Exit) {
    super(exit.failure?.reason)
    this.block = block
    this.exit = exit
  }
}

const BORDER = 'mau-end-of-block-7f3c9a'

/** A statement that prints the border between two blocks, in the languages where we know one. */
const BORDER_STATEMENTS: [languages: RegExp, statement: string][] = [
  [/^(?:py|python\d?)$/, `__import__("sys").stdout.write("${BORDER}\\n"); __import__("sys").stdout.flush()`],
  [/^(?:[cm]?[jt]s|[jt]sx|javascript|typescript|node)$/, `;globalThis.console.log("${BORDER}");`],
  [/^(?:sh|bash|zsh|shell|fish)$/, `echo ${BORDER}`],
  [/^(?:rb|ruby)$/, `STDOUT.puts "${BORDER}"; STDOUT.flush`],
  [/^(?:pl|perl)$/, `;print STDOUT "${BORDER}\\n";`],
]

/** Runs blocks as one program, and tells their outputs apart. */
export function runChain(program: Program, blocks: readonly string[]): Promise<Transcript> {
  const border = BORDER_STATEMENTS.find(([languages]) => languages.test(program.language))?.[1]
  return border && blocks.length > 1 ? runOnce(program, blocks, border) : runEachBeginning(program, blocks)
}

async function runOnce(program: Program, blocks: readonly string[], border: string): Promise<Transcript> {
  const exit = await execute(program, `${blocks.join(`\n${border}\n`)}\n`)
  const outputs = exit.stdout.split(`${BORDER}\n`)
  if (!exit.failure && outputs.length === blocks.length) return { outputs, stderr: exit.stderr }

  // A syntax error in any block stops the program before the first has run.
  if (exit.failure && !exit.failure.limit && outputs.length === 1) await runEachBeginning(program, blocks, false)
  const reason = outputs.length < blocks.length ? 'ended before the next block of its chain' : 'repeated a block'
  const block = Math.min(outputs.length, blocks.length) - 1
  throw new ChainFailure(block, { ...exit, stdout: outputs.at(-1) ?? '', failure: exit.failure ?? { reason } })
}

/** For any language: the first block, then the first two, and so on. A block's output is what it adds. */
async function runEachBeginning(program: Program, blocks: readonly string[], compare = true): Promise<Transcript> {
  const outputs: string[] = []
  let before = { stdout: '', stderr: '' }
  for (let block = 0; block < blocks.length; block++) {
    const exit = await execute(program, `${blocks.slice(0, block + 1).join('\n')}\n`)
    if (exit.failure) throw new ChainFailure(block, exit)
    if (compare && !exit.stdout.startsWith(before.stdout)) {
      const reason = 'printed something else for the earlier blocks of its chain this time'
      const hint = `A chain in "${program.language}" runs from its start for each block, and must print the same each time.`
      throw new ChainFailure(block, { stdout: '', stderr: '', failure: { reason, hint } })
    }
    outputs.push(exit.stdout.slice(before.stdout.length))
    before = exit
  }
  return { outputs, stderr: before.stderr }
}
