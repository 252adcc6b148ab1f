export { type Addressing, followLinks } from '../links/follow.ts'
export { LinkedPages } from '../links/linked-pages.ts'
export { addressOfPath, relativeAddress } from '../links/relative-address.ts'
