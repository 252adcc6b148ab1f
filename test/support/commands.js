import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { afterAll } from 'vitest'
import { userEnvironment } from './processes.js'

const running = new Set()

afterAll(() => Promise.all([...running].map((server) => server.close())))

/** Starts a program that serves a site, and waits until it prints its address. `output` is all that it has printed. */
export function startCommand(program, args, cwd, env = {}) {
  const child = spawn(program, args, { cwd, env: { ...userEnvironment(), ...env }, stdio: ['ignore', 'pipe', 'pipe'] })
  const ended = once(child, 'exit')
  const server = { output: '', close: async () => running.delete(server) && child.kill() && ended }
  running.add(server)
  return new Promise((started, failed) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        server.output += text
        server.origin ??= /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(server.output)?.[0]
        if (server.origin) started(server)
      })
    }
    ended.then(() => failed(new Error(`The server stopped:\n${server.output}`)), failed)
  })
}

/** For a server that takes port 0 to mean its usual one, or that must come back on the same port. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return String(port)
}
