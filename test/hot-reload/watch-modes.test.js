import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as esbuild from 'esbuild'
import mauForEsbuild from 'esbuild-plugin-mau'
import * as rolldown from 'rolldown'
import * as rollup from 'rollup'
import mauForRollup from 'rollup-plugin-mau'
import mauForRolldown from 'unplugin-mau/rolldown'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { folderWith } from '../support/folder.js'
import { changePicture, counting, SITE, STEPS } from './story.js'

function rollupLike(bundler, mau) {
  return async (root, options, report) => {
    const output = { dir: join(root, 'dist') }
    const watcher = bundler.watch({ input: join(root, 'main.js'), output, plugins: [mau({ root, ...options })] })
    watcher.on('event', ({ code, error, result }) => {
      if (code === 'ERROR') report(error.message)
      if (code === 'BUNDLE_END') report(readFileSync(join(root, 'dist/main.js'), 'utf8').replaceAll('\\"', '"'))
      return result?.close()
    })
    return () => watcher.close()
  }
}

/** Each starts a watcher that calls `report` with the bundle or the error of every build, and gives back its stop. */
const WATCHERS = {
  rollup: rollupLike(rollup, mauForRollup),
  rolldown: rollupLike(rolldown, mauForRolldown),

  async esbuild(root, options, report) {
    const end = async ({ errors, outputFiles }) =>
      report(
        errors.length > 0 ? (await esbuild.formatMessages(errors, { kind: 'error' })).join() : outputFiles.at(-1).text,
      )
    const plugins = [mauForEsbuild(options), { name: 'report', setup: (build) => build.onEnd(end) }]
    const output = { bundle: true, format: 'esm', outdir: 'dist', write: false, logLevel: 'silent' }
    const context = await esbuild.context({ absWorkingDir: root, entryPoints: ['main.js'], plugins, ...output })
    await context.watch()
    return () => context.dispose()
  },
}

describe.each(Object.entries(WATCHERS))('%s in watch mode follows', (_name, watch) => {
  const { compiled, options } = counting()
  let root
  let latest
  beforeAll(async () => {
    root = folderWith({ ...SITE, 'main.js': "export * from './post.mau'\nexport { html as other } from './other.mau'" })
    const stop = await watch(root, options, (text) => (latest = text))
    await vi.waitUntil(() => latest, 60_000)
    return stop
  })

  test.for(STEPS)('$name', async ({ act, html, error, alone }) => {
    compiled.length = 0
    act(root)
    await expect.poll(() => latest).toContain(html ?? error)
    if (alone) expect(compiled).not.toContain('other.mau')
  })

  test('a new picture', async () => {
    const address = () => /picture-[\w-]+\.svg/.exec(latest)[0]
    const before = address()
    changePicture(root)
    await expect.poll(address).not.toBe(before)
  })
})
