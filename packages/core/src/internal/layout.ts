export { type LayoutRequest, renderLayout } from '../templates/layout.ts'
