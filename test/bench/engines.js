import { fileURLToPath } from 'node:url'
import { run as runProcess } from '../support/processes.js'
import { faster, inTurns, median } from './report.js'

const ROUNDS = 5

export const title = "The code of 200 posts, beside Shiki's two regex engines"

export async function run() {
  const script = fileURLToPath(new URL('engine-once.js', import.meta.url))
  const once = (engine) => async () => JSON.parse((await runProcess(process.execPath, [script, engine])).stdout)
  const runs = await inTurns(
    { ours: once('ours'), JavaScript: once('javascript'), Oniguruma: once('oniguruma') },
    ROUNDS,
  )
  const time = (engine, state) => median(runs[engine].map((one) => one[state]))
  for (const peer of ['JavaScript', 'Oniguruma']) {
    for (const state of ['cold', 'warm']) faster(`${state}, beside ${peer}`, time('ours', state), time(peer, state))
  }
}
