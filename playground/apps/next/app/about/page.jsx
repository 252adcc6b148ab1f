import { title } from './index.mau?meta'

export { default } from './index.mau?component'
export const metadata = { title }
