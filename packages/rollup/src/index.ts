export * from 'unplugin-mau/rollup'
export { default } from 'unplugin-mau/rollup'
