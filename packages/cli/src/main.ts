import { CommanderError } from 'commander'
import { commandLine } from './command-line.ts'
import { Messages, WRONG_COMMAND_LINE } from './messages.ts'

// `mau post.mau -o - | head` closes the pipe early, which is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
  process.exit()
})

const messages = new Messages()
try {
  await commandLine(messages).parseAsync()
  process.exitCode = messages.exitCode
} catch (error) {
  if (!(error instanceof CommanderError)) messages.failure(error)
  process.exitCode = error instanceof CommanderError ? error.exitCode && WRONG_COMMAND_LINE : messages.exitCode
}
