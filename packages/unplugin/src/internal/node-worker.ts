// The thread in which documents are compiled, while the one that imports them waits.
import { type MessagePort, workerData } from 'node:worker_threads'

const { port, answered } = workerData as { port: MessagePort; answered: Int32Array }

function wake(): void {
  Atomics.store(answered, 0, 1)
  Atomics.notify(answered, 0)
}

// The other thread can hear no event while it waits.
process.on('exit', wake)

port.on('message', async (url: string) => {
  // A config that waits for what never comes then ends this thread.
  port.unref()
  try {
    const { sourceOf } = await import('../bundlers/node.ts')
    port.postMessage({ source: await sourceOf(new URL(url)) })
  } catch (error) {
    port.postMessage({ error: error instanceof Error ? error : String(error) })
  }
  port.ref()
  wake()
})
