import { type Element, element } from './xml.ts'

/** What takes the place of an element whose URL leads nowhere in the e-book. */
export function standIn({ name, attributes, children }: Element, url: string): Element {
  const { id, alt, transform } = attributes
  if (name === 'img') return element('span', { id, class: 'stand-in' }, alt || url.slice(0, 80))
  if (!('xlink:href' in attributes)) return element('a', { id, class: attributes.class }, children)
  if (/Gradient$|^pattern$/.test(name)) return element(name, { ...attributes, 'xlink:href': undefined }, children)
  return element(name === 'textPath' ? 'tspan' : 'g', { id, transform }, children)
}
