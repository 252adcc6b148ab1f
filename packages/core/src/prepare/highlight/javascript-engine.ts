import { EmulatedRegExp } from 'oniguruma-to-es'
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript'
import translatedPatterns from './translated-patterns.ts'
import { keyOfPattern, type Translation, translate } from './translation.ts'

const translated: Record<string, Translation> = JSON.parse(translatedPatterns)

export const javascriptEngine = createJavaScriptRegexEngine({
  regexConstructor(written) {
    // Some patterns are made from the code itself, such as the end of a heredoc.
    const { pattern, flags, options } = translated[keyOfPattern(written)] ?? translate(written)
    return options ? new EmulatedRegExp(pattern, flags, options) : new RegExp(pattern, flags)
  },
})
