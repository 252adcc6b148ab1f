export * from 'unplugin-mau/vite'
export { default } from 'unplugin-mau/vite'
