/** Something that a template cannot do. Whoever runs the template knows the place, and adds it. */
export class TemplateError extends Error {
  readonly hint: string | undefined

  constructor(message: string, hint?: string) {
    super(message)
    this.hint = hint
  }
}

export function unsupported(construct: string, hint?: string): TemplateError {
  return new TemplateError(`${construct} is not supported.`, hint)
}

// A document can choose the number that a template repeats or pads by.
const LARGEST = 1_000_000

export function checkedSize(size: number): number {
  if (size > LARGEST)
    throw new TemplateError(`This would make over ${LARGEST.toLocaleString('en')} items or characters.`)
  return Math.max(size, 0)
}
