const SIGNS = ['-', '+', '=']

/** Between a pair of fences that no line of the text equals. */
export function fenced(lines: readonly string[]): string {
  const taken = new Set(lines.flatMap((text) => text.split(/[\r\n]/)).map((line) => line.replace(/[ \t]+$/, '')))
  for (let length = 4; ; length += 2) {
    const fence = SIGNS.map((sign) => sign.repeat(length)).find((line) => !taken.has(line))
    if (fence) return [fence, ...lines, fence].join('\n')
  }
}
