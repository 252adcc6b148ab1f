/** Escapes, quotes, comments, here-documents, and the words that open and close a compound command. */
const TOKEN =
  /\\.|["']|(?<!\S)#.*|\$?\(\([^()]*\)\)|<<<|<<-?[ \t]*(['"\\]?)([^\s'"<>|&;()]+)['"]?|(?<=^|[;&|] ?|^[ \t]+)(if|for|while|until|case|fi|done|esac)(?![^\s;])|(?<!\S)([{}])(?![^\s;])/g
const CLOSER = /^(?:fi|done|esac|\})$/
const GOES_ON = /(?<!\\)(?:\\\\)*\\$|(?:\||&&)[ \t]*$/

/** Follows what is typed at a shell's prompt line by line, to tell where the command ends. */
export class ShellCommand {
  /** The words that end its open here-documents. */
  readonly delimiters: string[] = []
  #quote = ''
  #depth = 0
  #goesOn = false

  get isFinished(): boolean {
    return this.delimiters.length === 0 && this.#quote === '' && this.#depth <= 0 && !this.#goesOn
  }

  /** Whether the next line is the text of a here-document. */
  get isInDocument(): boolean {
    return this.delimiters.length > 0 && !this.#goesOn && this.#quote === ''
  }

  add(line: string): void {
    if (this.isInDocument) {
      if (line.trim() === this.delimiters[0]) this.delimiters.shift()
      return
    }
    const tokens = new RegExp(TOKEN)
    for (let match = tokens.exec(line); match; match = tokens.exec(line)) {
      const [token, , delimiter, keyword = match[4]] = match
      if (token === this.#quote) this.#quote = ''
      // In quotes, only a closing quote counts, and in double ones an escape.
      else if (this.#quote) tokens.lastIndex = match.index + (this.#quote === '"' && token[0] === '\\' ? 2 : 1)
      else if (token === '"' || token === "'") this.#quote = token
      else if (delimiter) this.delimiters.push(delimiter)
      else if (keyword) this.#depth += CLOSER.test(keyword) ? -1 : 1
    }
    // A here-document starts on the next line even after a pipe.
    this.#goesOn = GOES_ON.test(line.slice(-80)) && (this.delimiters.length === 0 || line.endsWith('\\'))
  }
}
