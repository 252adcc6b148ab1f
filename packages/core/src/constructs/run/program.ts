import type { ChildProcess } from 'node:child_process'

// Asked for at run time, so that a bundler building for the browser has no Node import to trip over.
const { spawn } = process.getBuiltinModule('node:child_process')
const { randomBytes } = process.getBuiltinModule('node:crypto')
const { rm, writeFile } = process.getBuiltinModule('node:fs/promises')
const { tmpdir } = process.getBuiltinModule('node:os')
const { join, parse } = process.getBuiltinModule('node:path')
const { stripVTControlCharacters } = process.getBuiltinModule('node:util')

const FILE = '{file}'
const HAS_PROCESS_GROUPS = process.platform !== 'win32'
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
/** A longer delay makes `setTimeout` fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1

export interface Program {
  command: readonly string[]
  /** Names the file, for a command that wants one. */
  language: string
  folder: string
  timeout: number
  maxOutput: number
}

export interface Exit {
  stdout: string
  stderr: string
  /** Nothing when it succeeded. */
  failure: { reason: string; hint?: string; limit?: true } | undefined
}

/** Runs code to its end, or to a limit. No shell is involved. */
export async function execute(program: Program, code: string): Promise<Exit> {
  if (!program.command.includes(FILE)) return watch(program, code)
  const file = await writeProgram(program, code)
  try {
    const exit = await watch({ ...program, command: program.command.map((part) => (part === FILE ? file : part)) }, '')
    // The same code must print the same, whatever its file was called.
    const named = (printed: string) => printed.replaceAll(parse(file).name, 'main')
    return { ...exit, stdout: named(exit.stdout), stderr: named(exit.stderr) }
  } finally {
    await rm(file, { force: true })
  }
}

/** Beside the document, so that it imports what a file there would. */
async function writeProgram({ language, folder }: Program, code: string): Promise<string> {
  // In a package of ES modules, only this extension lets a file use `require`.
  const isCommonJs = language === 'js' && /\brequire\(|\b__dirname\b/.test(code) && !/^(?:import|export)\s/m.test(code)
  const name = `mau_run_${randomBytes(8).toString('hex')}.${isCommonJs ? 'cjs' : language.replace(/\W/g, '')}`
  const writeIn = (place: string) => writeFile(join(place, name), code, { flag: 'wx' }).then(() => join(place, name))
  // The document may lie in a folder that cannot be written.
  return writeIn(folder).catch(() => writeIn(tmpdir()))
}

function watch({ command: [name = '', ...args], folder, timeout, maxOutput }: Program, input: string): Promise<Exit> {
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined }
  // In a group of its own, so that whatever it starts can be ended with it.
  const child = spawn(name, args, { cwd: folder, env, detached: HAS_PROCESS_GROUPS, windowsHide: true })
  const printed = { stdout: [] as Buffer[], stderr: [] as Buffer[] }
  let bytes = 0
  let failure: Exit['failure']

  const stop = (why: Exit['failure']) => {
    failure ??= why
    kill(child)
    child.stdout.destroy()
    child.stderr.destroy()
  }
  const overLimit = (reason: string, option: string) =>
    stop({ reason, hint: `If that is meant, raise the option "run.${option}".`, limit: true })
  const timer = setTimeout(() => overLimit(`took more than ${timeout} ms`, 'timeout'), Math.min(timeout, LONGEST_DELAY))
  const release = endWithThisProcess(child)

  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].on('data', (chunk: Buffer) => {
      printed[stream].push(chunk)
      bytes += chunk.length
      if (bytes > maxOutput) overLimit(`printed more than ${maxOutput} bytes`, 'maxOutput')
    })
  }
  // A program may end without reading its input; its exit status tells how it went.
  child.stdin.on('error', () => {}).end(input)
  child.on('exit', () => kill(child))
  child.on('error', ({ code }: NodeJS.ErrnoException) =>
    stop({ reason: `could not be started (${code})`, hint: 'Install it, or fix the option "run.commands".' }),
  )

  return new Promise((resolve) => {
    child.on('close', (status, signal) => {
      clearTimeout(timer)
      release()
      if (status !== 0) failure ??= { reason: signal ? `was ended by ${signal}` : `ended with status ${status}` }
      resolve({ stdout: textOf(printed.stdout), stderr: textOf(printed.stderr), failure })
    })
  })
}

function textOf(chunks: Buffer[]): string {
  return stripVTControlCharacters(Buffer.concat(chunks).toString()).replace(/\r\n?/g, '\n')
}

function kill(child: ChildProcess): void {
  try {
    if (HAS_PROCESS_GROUPS && child.pid) process.kill(-child.pid, 'SIGKILL')
    else child.kill('SIGKILL')
  } catch {
    // It has ended already.
  }
}

/** Ctrl-C does not reach another process group, so it is passed on. Returns the way to stop listening. */
function endWithThisProcess(child: ChildProcess): () => void {
  const onExit = () => kill(child)
  const onSignal = (signal: NodeJS.Signals) => {
    kill(child)
    release()
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
  }
  const release = () => {
    process.off('exit', onExit)
    for (const signal of SIGNALS) process.off(signal, onSignal)
  }
  process.on('exit', onExit)
  for (const signal of SIGNALS) process.prependListener(signal, onSignal)
  return release
}
