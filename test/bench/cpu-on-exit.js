// Preloaded into a host's own command, which then ends by printing its CPU time.
import { writeSync } from 'node:fs'
import { isMainThread } from 'node:worker_threads'

if (isMainThread)
  process.on('exit', () => {
    const { user, system } = process.cpuUsage()
    writeSync(2, `\nCPU time: ${(user + system) / 1000}\n`)
  })
