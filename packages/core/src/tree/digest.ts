import { md5 } from '@noble/hashes/legacy.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'

// Every header is hashed, and Node's own MD5 is three times as fast.
const native = (globalThis.process as NodeJS.Process | undefined)?.getBuiltinModule?.('node:crypto').hash

/** The first hexadecimal digits of a text's MD5, to make ids from. */
export function digest(content: string | Uint8Array, digits: number): string {
  return (
    native ? native('md5', content) : bytesToHex(md5(typeof content === 'string' ? utf8ToBytes(content) : content))
  ).slice(0, digits)
}
