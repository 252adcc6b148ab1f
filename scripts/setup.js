// Installs and builds whatever is missing, so that `npm start` and `npm test` work in a fresh clone.
import { spawnSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const root = new URL('..', import.meta.url)
const changed = (path) => statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0

function run(command) {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1' }
  const { status } = spawnSync(command, { cwd: fileURLToPath(root), env, shell: true, stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

// As `prepare`, this runs inside an install.
const installing = process.env.npm_lifecycle_event === 'prepare'
if (!installing && changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  run('npm install --no-audit --no-fund --no-save --include=dev')
}
run('npx --no-install turbo run build --filter=./packages/*')
