import { Writable } from 'node:stream'
import { createConnection } from 'vscode-languageserver/node'
import { serve } from './server.ts'

const USAGE = 'Usage: mau-language-server --stdio\nAn editor starts it, and speaks the Language Server Protocol to it.'
const has = (...flags: string[]) => process.argv.some((argument) => flags.includes(argument.split('=')[0] as string))

/** Whatever a project's config prints must not get between the messages. */
function overStandardStreams() {
  const write = process.stdout.write.bind(process.stdout)
  process.stdout.write = process.stderr.write.bind(process.stderr)
  return createConnection(process.stdin, new Writable({ write: (chunk, _encoding, done) => write(chunk, done) }))
}

if (has('--stdio', '--node-ipc', '--socket', '--pipe')) {
  const connection = has('--stdio') ? overStandardStreams() : createConnection()
  // A config may leave a timer behind that throws.
  process.on('uncaughtException', (error) => connection.console.error(error?.stack ?? String(error)))
  serve(connection)
} else {
  console.error(USAGE)
  process.exitCode = has('--help', '-h') ? 0 : 2
}
