import { createRequire } from 'node:module'
import { Command, InvalidArgumentError, Option } from 'commander'
import { type Flags, STREAM } from './flags.ts'
import { FLAVOURS } from './import/flavour.ts'
import type { Messages } from './messages.ts'

type Job = (paths: string[], flags: Flags, messages: Messages) => Promise<void>

const EXAMPLES = `
Examples:
  mau post.mau                       write post.html
  mau docs -s -o site --watch        a whole page for each file, kept up to date
  mau book.mau -s -t tex             then: pdflatex book.tex
  mau book.mau -t pandoc -o - | pandoc -f json -o book.epub

Exit codes: 0 all is well, 1 an error in a document, 2 a wrong command line.`

const collect = (value: string, earlier: string[] = []) => [...earlier, value]

function collectPair(value: string, earlier?: string[]): string[] {
  if (value.indexOf('=') < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.')
  return collect(value, earlier)
}

function collectLevel(value: string, earlier: string[][] = []): string[][] {
  const pair = value.split('=')
  if (pair.length !== 2) throw new InvalidArgumentError('Write it as CODE=LEVEL, such as dead-link=error.')
  return [...earlier, pair]
}

function knownEncoding(name: string): string {
  try {
    return new TextDecoder(name).encoding
  } catch {
    throw new InvalidArgumentError('Name an encoding, such as iso-8859-2.')
  }
}

/** Each job is loaded when it is asked for, so that `--help` is at once. */
export function commandLine(messages: Messages): Command {
  const { version } = createRequire(import.meta.url)('../package.json')

  const run = (load: () => Promise<Job>) => async (files: string[], _own: Flags, command: Command) => {
    const flags = command.optsWithGlobals<Flags>()
    const paths = [...(flags.inputFile ?? []), ...files]
    if (paths.length === 0 && process.stdin.isTTY) command.help({ error: true })
    messages.listenAs(flags)
    await (await load())(paths.length > 0 ? paths : [STREAM], flags, messages)
  }

  const mau = new Command('mau')
    .description('Turn Mau documents into HTML, Markdown, TeX, Pandoc, JSON or YAML.')
    .usage('[options] [files...]\n       mau check|migrate|import [options] [files...]\n       mau compare <old> <new>')
    .exitOverride()
    .enablePositionalOptions()
    .showHelpAfterError('See "mau --help".')
    .helpOption('-h, --help', 'show this help')
    .option('-o, --output-file <path>', 'a file, a folder, or - to print (default: beside each input)')
    .option('-s, --standalone', 'a whole HTML page or LaTeX document, not a fragment')
    .option('--layout <template>', 'make it whole with this template, which gets content, toc, title and metadata')
    .option('-w, --watch', 'go on, and write again whatever a change touches')
    .addHelpText('after', EXAMPLES)
    .action(run(async () => (await import('./build.ts')).build))
  withReading(withTarget(mau)).version(`mau ${version}`, '--version', 'show the version')

  const check = mau
    .command('check')
    .summary('report every error, warning and dead link')
    .description('Report every error, warning and dead link. The exit code is 1 if there is any.')
    .option('--json', 'print a JSON list, for tools')
    .option('--fix', 'first apply the fixes that are certain, and show them as a diff')
    .action(run(async () => (await import('./check.ts')).check))
  withReading(withTarget(check))

  const migrate = mau
    .command('migrate')
    .summary('rewrite files of Mau 3 or 4 as Mau 5')
    .description('Rewrite files of Mau 3 or 4 as Mau 5. A file that would then render differently is left alone.')
    .option('--write', 'change the files (default: show a diff)')
    .action(run(async () => (await import('./migrate.ts')).migrate))
  withReading(migrate)

  mau
    .command('import')
    .summary('write a .mau file for each Markdown or MDX file')
    .description('Write a .mau file for each Markdown or MDX file, and check that it says the same.')
    .argument(
      '[files...]',
      'files, or folders to search for .md, .mdx and .markdown files (default, or -: standard input)',
    )
    .option('-o, --output-file <path>', 'a folder, a file, or - to print (default: beside each input)')
    .option('--built <folder>', "the old site's built HTML, to take ids and URLs from and to check each page against")
    .option('--move', 'also write mau.config.js, and remove each source that passed, if git has it unchanged')
    .option('--force', 'write over .mau files that are there')
    .addOption(
      new Option('--from <tool>', 'what the files were written for (default: what they show signs of)').choices(
        FLAVOURS,
      ),
    )
    .option('--encoding <name>', 'of the files that are not Unicode (default: windows-1252)', knownEncoding)
    .option('--verbose', 'name each file that is written')
    .option('--debug', 'also show what caused an error')
    .action(run(async () => (await import('./import/command.ts')).importMarkdown))

  mau
    .command('compare')
    .summary('list what a new build of a site has lost')
    .description(
      'List the pages, titles, ids, links, images and words that a new build of a site has lost. The exit code is 1 if there are any.',
    )
    .argument('<old>', 'a folder of built HTML')
    .argument('<new>', 'the folder of the new build')
    .option('--json', 'print a JSON list, for tools')
    .option('--verbose', 'list every loss, in full')
    .action(async (oldFolder: string, newFolder: string, flags: Flags) =>
      (await import('./compare/command.ts')).compare(oldFolder, newFolder, flags, messages),
    )

  return mau
}

function withTarget(command: Command): Command {
  const targets = 'html (default), markdown, mau, tex, pandoc, json, yaml, jinja, one from the config, or a package'
  // The long names in Python Mau 5 and 4.
  const older = ['--visitor <name>', '-f, --format <name>'].map((flags) => new Option(flags).hideHelp())
  for (const option of older) {
    command.addOption(option).on(`option:${option.name()}`, (name) => command.setOptionValue('target', name))
  }
  return command.option('-t, --target <name>', targets)
}

function withReading(command: Command): Command {
  return command
    .argument('[files...]', 'files, or folders to search for .mau files (default, or -: standard input)')
    .option('-i, --input-file <path>', 'the same as naming the file', collect)
    .option('-c, --config-file <path>', 'the config (default: mau.config.* in this folder)')
    .addOption(new Option('--dialect <version>', 'the version of Mau that the files are in').choices(['3', '4', '5']))
    .option('--encoding <name>', 'of the files that are not Unicode', knownEncoding)
    .option('--safe', 'for text from strangers: no raw output, no other files, no code that runs')
    .option('-W, --warning <code=level>', 'set the level of a warning: error, warning or off', collectLevel)
    .option('-v, --environment-variable <name=value>', 'define {mau.envvars.NAME}', collectPair)
    .option('-e, --environment-file <[key=]path>', 'define {mau.envfiles.KEY.…} from a YAML file', collect)
    .option('--environment-variables-namespace <name>', 'in place of "envvars"')
    .option('--environment-files-namespace <name>', 'in place of "envfiles"')
    .option('--verbose', 'name each file that is written')
    .option('--debug', 'also name each file that is read, and show what caused an error')
}
