import { md5 } from '@noble/hashes/legacy.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'

/** The first hexadecimal digits of a text's MD5, to make ids from. */
export function digest(text: string, digits: number): string {
  return bytesToHex(md5(utf8ToBytes(text)).subarray(0, digits / 2))
}
