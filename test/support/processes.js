import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

/** The environment of a user's shell: Vitest's own NODE_ENV would change what frameworks and bundlers do. */
export function userEnvironment() {
  const own = /^(?:NODE_ENV|TEST|VITEST.*|MODE|DEV|PROD|SSR|BASE_URL|FORCE_COLOR|npm_.*)$/
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name))), NO_COLOR: '1' }
}

/** Gives `{ stdout, stderr }`, or rejects with an error whose message holds both. */
export function run(program, args, cwd, env = {}) {
  const options = { cwd, env: { ...userEnvironment(), ...env }, maxBuffer: 1e8 }
  return promisify(execFile)(program, args, options).catch((error) => {
    throw Object.assign(error, { message: `${error.message}\n${error.stdout}` })
  })
}

/** Runs an ES module in a Node process of its own. */
export function runScript(script, cwd) {
  return run(process.execPath, ['--input-type=module', '-e', script], cwd)
}
