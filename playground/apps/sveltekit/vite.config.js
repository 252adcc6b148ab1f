import adapter from '@sveltejs/adapter-static'
import { sveltekit } from '@sveltejs/kit/vite'
import mau from 'vite-plugin-mau'

export default {
  plugins: [
    sveltekit({ extensions: ['.svelte', '.mau'], adapter: adapter(), paths: { base: process.env.BASE_PATH ?? '' } }),
    mau(),
  ],
}
