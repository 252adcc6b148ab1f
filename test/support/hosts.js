import { startCommand } from './commands.js'
import { installedHost } from './installed-host.js'

/** A host whose `start` runs a program that serves the app. Await it at the top of a test file, where no time limit applies. */
export async function host(name) {
  const installed = await installedHost(name)
  return { ...installed, start: installed.startedBy(startCommand) }
}
