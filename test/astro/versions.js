import { host } from '../support/hosts.js'

// Without a lock, the server never moves itself to the background.
const DEV = ['astro', 'dev', '--host', '127.0.0.1', '--port', '0', '--ignore-lock']

export async function version(name) {
  const astro = await host(name)
  return {
    ...astro,
    build: (root, ...flags) => astro.run(root, ['astro', 'build', ...flags]),
    dev: (root, ...flags) => astro.start(root, [...DEV, ...flags], { ASTRO_DISABLE_UPDATE_CHECK: 'true' }),
  }
}

export const ASTRO_5 = await version('astro-5')
export const NEWEST_ASTRO = await version('astro-newest')
export const VERSIONS = [ASTRO_5, NEWEST_ASTRO].filter(({ runs }) => runs)
