export * from 'unplugin-mau/esbuild'
export { default } from 'unplugin-mau/esbuild'
