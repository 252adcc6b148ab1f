import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'

/** Compiling may have to wait for a config or a highlighter, and a synchronous hook can wait only for a thread. */
export function compilerIn(workerFile: URL): (url: string) => string | undefined {
  const answered = new Int32Array(new SharedArrayBuffer(4))
  let port: MessagePort | undefined

  function start(): MessagePort {
    const { port1, port2 } = new MessageChannel()
    // The program's preloaded modules are not for this thread.
    const plain = { execArgv: [], env: { ...process.env, NODE_OPTIONS: '' } }
    new Worker(workerFile, { ...plain, workerData: { port: port2, answered }, transferList: [port2] }).unref()
    return port1
  }

  return (url) => {
    port ??= start()
    port.postMessage(url)
    Atomics.wait(answered, 0, 0)
    Atomics.store(answered, 0, 0)
    const answer: { source?: string; error?: unknown } | undefined = receiveMessageOnPort(port)?.message
    if (!answer) {
      port = undefined
      throw new Error(`Cannot compile ${url}: the config, or code that it names, exited or never finished.`)
    }
    if ('error' in answer) throw answer.error
    return answer.source
  }
}
