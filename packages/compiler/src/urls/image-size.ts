import { readFileSync } from 'node:fs'
import { imageMeta } from 'image-meta'

export interface ImageSize {
  width: number
  height: number
}

/** A `viewBox` no larger than this gives a drawing's proportions, in units that are not meant as pixels. */
const LARGEST_RATIO_BOX = 10
const PIXELS_IN: Record<string, number> = {
  px: 1,
  pt: 4 / 3,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 9.6 / 2.54,
  em: 16,
  ex: 8,
}

/** As a browser shows it. Nothing for a file that is no image, or that has no size of its own. */
export function sizeOfImage(file: string): ImageSize | undefined {
  try {
    const bytes = readFileSync(file)
    if (/\.svg$/i.test(file)) return sizeOfSvg(bytes.toString())
    if (bytes.toString('latin1', 4, 8) === 'ftyp') return sizeOfAvif(bytes)
    const { type, width, height, orientation = 1 } = imageMeta(bytes)
    if (!width || !height) return undefined
    // EXIF's orientations from 5 on turn the picture by a quarter.
    return turned({ width, height }, (type === 'png' ? orientationOfPng(bytes) : orientation) >= 5)
  } catch {
    return undefined
  }
}

function turned({ width, height }: ImageSize, isTurned: boolean): ImageSize {
  return isTurned ? { width: height, height: width } : { width, height }
}

/** Browsers heed an `eXIf` chunk only before the pixels. */
function orientationOfPng(bytes: Buffer): number {
  for (let at = 8; at + 12 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    const type = bytes.toString('latin1', at + 4, at + 8)
    if (type === 'eXIf') return orientationIn(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)))
    if (type === 'IDAT') break
  }
  return 1
}

function orientationIn(exif: Buffer): number {
  if (exif.length < 8) return 1
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length)
  const isLittleEndian = exif.toString('latin1', 0, 2) === 'II'
  const start = view.getUint32(4, isLittleEndian) + 2
  const count = start <= exif.length ? view.getUint16(start - 2, isLittleEndian) : 0
  for (let at = start; at + 12 <= Math.min(exif.length, start + count * 12); at += 12)
    if (view.getUint16(at, isLittleEndian) === 0x0112) return view.getUint16(at + 8, isLittleEndian)
  return 1
}

/** AVIF and HEIF. A file may also hold tiles and a thumbnail, so only the properties of its primary item count. */
function sizeOfAvif(bytes: Buffer): ImageSize | undefined {
  const meta = boxIn(bytes, 'meta').subarray(4)
  const [primary, properties] = [boxIn(meta, 'pitm'), boxIn(meta, 'iprp')]
  const all = boxesIn(boxIn(properties, 'ipco'))
  const numbers = propertiesOf(primary.readUIntBE(4, primary[0] === 0 ? 2 : 4), boxIn(properties, 'ipma'))
  const own = new Map(numbers.flatMap((number) => all.slice(number - 1, number)))
  const extent = own.get('ispe')
  const quarters = own.get('irot')?.[0] ?? 0
  return extent && turned({ width: extent.readUInt32BE(4), height: extent.readUInt32BE(8) }, quarters % 2 === 1)
}

/** The numbers of an item's properties, from the table in an `ipma` box. */
function propertiesOf(item: number, table: Buffer): number[] {
  const idLength = table[0] === 0 ? 2 : 4
  const [length, mask] = table.readUInt8(3) & 1 ? [2, 0x7fff] : [1, 0x7f]
  for (let at = 8; at < table.length; ) {
    const [count, start] = [table.readUInt8(at + idLength), at + idLength + 1]
    if (table.readUIntBE(at, idLength) === item)
      return Array.from({ length: count }, (_, index) => table.readUIntBE(start + index * length, length) & mask)
    at = start + count * length
  }
  return []
}

function boxesIn(bytes: Buffer): [type: string, content: Buffer][] {
  const boxes: [string, Buffer][] = []
  for (let at = 0; at + 8 <= bytes.length; ) {
    const given = bytes.readUInt32BE(at)
    const size = given === 1 ? Number(bytes.readBigUInt64BE(at + 8)) : given || bytes.length - at
    boxes.push([bytes.toString('latin1', at + 4, at + 8), bytes.subarray(at + (given === 1 ? 16 : 8), at + size)])
    at += Math.max(size, 8)
  }
  return boxes
}

function boxIn(bytes: Buffer, type: string): Buffer {
  return boxesIn(bytes).find(([found]) => found === type)?.[1] ?? Buffer.alloc(0)
}

/** The library looks only at a file's first bytes, where editors put long comments, and it rounds a `viewBox`. */
function sizeOfSvg(text: string): ImageSize | undefined {
  const tag = /<svg\s[^>]*>/.exec(text.replace(/<!--.*?-->/gs, ''))?.[0] ?? ''
  const attribute = (name: string) => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1]?.trim() ?? ''
  // One that is to fill its container has no size in pixels.
  if ((attribute('width') + attribute('height')).includes('%')) return undefined
  const [across, down] = [pixelsIn(attribute('width')), pixelsIn(attribute('height'))]
  const [, , boxWidth = 0, boxHeight = 0] = attribute('viewBox')
    .split(/[\s,]+/)
    .map(Number)
  if (!across && !down && Math.max(boxWidth, boxHeight) <= LARGEST_RATIO_BOX) return undefined
  const scale = across / boxWidth || down / boxHeight || 1
  const [width, height] = [across || boxWidth * scale, down || boxHeight * scale]
  const whole = (length: number) => Math.max(1, Math.round(length))
  return width > 0 && height > 0 ? { width: whole(width), height: whole(height) } : undefined
}

function pixelsIn(length: string): number {
  const [, number, unit] = /^([\d.]+(?:e[+-]?\d+)?)([a-z]{2})?$/.exec(length) ?? []
  return Number(number) * (PIXELS_IN[unit ?? 'px'] ?? 0) || 0
}
