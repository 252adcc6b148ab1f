import { expect, test } from 'vitest'
import { compiled } from './compiled.js'

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex')
/** The start of a PNG of 400 by 200. */
const PNG = hex('89504e470d0a1a0a 0000000d 49484452 00000190 000000c8 0806000000 00000000')
/** The start of a JPEG of 400 by 200, with this EXIF orientation. */
const jpeg = (orientation) =>
  hex(
    `ffd8 ffe1 0022 457869660000 4d4d002a00000008 0001 0112 0003 00000001 000${orientation}0000 00000000` +
      'ffc0 0011 08 00c8 0190 03 012200 021101 031101 ffd9',
  )
const box = (type, ...parts) => {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), ...parts])
  whole.writeUInt32BE(whole.length)
  return whole
}
/** The start of an AVIF of 400 by 200 that is turned by these quarters, with a thumbnail before it. */
const avif = (quarters) => {
  const sizes = ['00000004 00000002', '00000190 000000c8'].map((size) => box('ispe', hex(`00000000 ${size}`)))
  const owners = box('ipma', hex('00000000 00000002 0001 01 01 0002 02 02 83'))
  const properties = box('iprp', box('ipco', ...sizes, box('irot', hex(`0${quarters}`))), owners)
  const meta = box('meta', hex('00000000'), box('pitm', hex('00000000 0002')), properties)
  return Buffer.concat([box('ftyp', Buffer.from('avif')), meta])
}
const EXIF = hex('0000001a 65584966 49492a0008000000 0100 1201 0300 01000000 06000000 00000000 00000000')
const imagesIn = ({ html }) =>
  html.match(/<img[^>]*>/g).map((tag) => tag.replace(/^<img src="[^"]*" alt="[^"]*" ?|>$/g, ''))

test('a local image gets its size, and all but the first load lazily', async () => {
  const files = {
    'a.mau': [
      'https://example.com/a.png',
      'a.png',
      'turned.jpg',
      'upside-down.jpg',
      'box.svg',
      'fill.svg',
      'broken.png',
    ]
      .map((name) => `<< image:"${name}"`)
      .join('\n\n'),
    'a.png': PNG,
    'turned.jpg': jpeg(6),
    'upside-down.jpg': jpeg(3),
    'box.svg': `<?xml version="1.0"?><!-- <svg width="1"> ${'x'.repeat(3000)} -->\n<svg\n viewBox="0 0 30 10"></svg>`,
    'fill.svg': '<svg width="100%" viewBox="0 0 30 10"></svg>',
    'broken.png': 'not a picture',
  }
  expect(imagesIn(await compiled(files))).toEqual([
    '',
    'width="400" height="200"',
    'width="200" height="400" loading="lazy"',
    'width="400" height="200" loading="lazy"',
    'width="30" height="10" loading="lazy"',
    'loading="lazy"',
    'loading="lazy"',
  ])
})

test.for([
  ['turned.avif', avif(1), 'width="200" height="400"'],
  ['upside-down.avif', avif(2), 'width="400" height="200"'],
  ['cut.avif', avif(1).subarray(0, 60), ''],
  ['turned.png', Buffer.concat([PNG, EXIF]), 'width="200" height="400"'],
  ['late.png', Buffer.concat([PNG, hex('00000000 49444154 00000000'), EXIF]), 'width="400" height="200"'],
  ['ratio.svg', '<svg viewBox="0 0 1 0.5"/>', ''],
  ['wide.svg', '<svg width="75pt" viewBox="0 0 1 0.5"/>', 'width="100" height="50"'],
])('%s has the size that a browser gives it', async ([name, content, attributes]) => {
  expect(imagesIn(await compiled({ 'a.mau': `<< image:${name}`, [name]: content }))).toEqual([attributes])
})

test.for([
  ['[image](a.png, x, 100)', 'width="100" height="50"'],
  ['[image](a.png, height=30px)', 'width="60" height="30"'],
  ['[image](a.png, x, 10, 10)', 'width="10" height="10"'],
  ['[image](a.png, x, 50%)', 'style="width: 50%"'],
  ['<< image:a.png, width=100', 'width="100" height="50"'],
])("%s keeps the author's size and the file's ratio", async ([text, attributes]) => {
  expect(imagesIn(await compiled({ 'a.mau': text, 'a.png': PNG }))).toEqual([attributes])
})

test.for([
  [false, ['', '']],
  [{ size: false }, ['', 'loading="lazy"']],
  [{ lazy: false }, Array(2).fill('width="400" height="200"')],
])('images: %o', async ([images, expected]) => {
  const files = { 'a.mau': '[image](a.png) [image](a.png)', 'a.png': PNG }
  expect(imagesIn(await compiled(files, { options: { images } }))).toEqual(expected)
})

test.for(['page', 'meta', 'summary'])(
  'metadata.assets publishes the files that fields name, in the view %s',
  async (view) => {
    const files = {
      'a.mau':
        '---\ncover: ./a.png\nsocial: { image: "https://example.com/b.png" }\ngallery: [{ src: a.png }, { src: no.png }]\nother: a.png\n---',
      'a.png': PNG,
    }
    const options = { metadata: { assets: ['cover', 'social.image', 'gallery.src', 'absent'] } }
    const { metadata, codes } = await compiled(files, { options, view })
    expect([metadata, codes]).toEqual([
      {
        cover: '/assets/a.png',
        social: { image: 'https://example.com/b.png' },
        gallery: [{ src: '/assets/a.png' }, { src: 'no.png' }],
        other: 'a.png',
      },
      ['missing-image'],
    ])
  },
)
