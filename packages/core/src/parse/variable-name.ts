export const NAME_RULE = 'A name has only ASCII letters, digits and _ . + -.'

/** Whether this would be a variable's name, but for letters that are not ASCII. */
export function isForeignName(name: string): boolean {
  return /^[\p{L}\p{M}\p{Nd}_.+-]+$/u.test(name) && /\P{ASCII}/u.test(name)
}
