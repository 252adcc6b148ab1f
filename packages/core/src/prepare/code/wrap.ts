const PIECE = /<(\/?)([\w-]+)[^>]*>|&#?\w+;|./gsu

export interface Tag {
  open: string
  close: string
}

/**
 * Puts tags around the characters of a highlighted line, by their offsets. A tag is one element around its tokens, so
 * a token that it cuts is closed and opened again.
 */
export function wrap(html: string, around: readonly (Tag[] | undefined)[]): string {
  const tokens: Tag[] = []
  const written: Tag[] = []
  let output = ''
  let at = 0
  const open = (wanted: Tag[]) => {
    while (written.some((tag, depth) => tag !== wanted[depth])) output += written.pop()?.close
    for (const tag of wanted.slice(written.length)) {
      output += tag.open
      written.push(tag)
    }
  }
  for (const [piece, closing, name] of html.matchAll(PIECE)) {
    if (closing) tokens.pop()
    else if (name) tokens.push({ open: piece, close: `</${name}>` })
    else {
      open(around[at]?.concat(tokens) ?? tokens)
      output += piece
      at += piece[0] === '&' ? 1 : piece.length
    }
  }
  open([])
  return output
}
