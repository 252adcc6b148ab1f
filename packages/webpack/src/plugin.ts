export * from 'unplugin-mau/webpack'
export { default } from 'unplugin-mau/webpack'
