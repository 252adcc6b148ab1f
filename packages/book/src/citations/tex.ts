const pairs = (list: string) => new Map(list.split(' ').map((pair) => [pair.slice(0, -1), pair.slice(-1)]))

const ACCENTS = pairs(
  '`\u0300 \'\u0301 ^\u0302 ~\u0303 =\u0304 u\u0306 .\u0307 "\u0308 r\u030a H\u030b v\u030c d\u0323 c\u0327 k\u0328 b\u0331 t\u0361',
)

const SYMBOLS = pairs(
  'ssß aeæ AEÆ oeœ OEŒ oø OØ aaå AAÅ lł LŁ iı jȷ dhð DHÐ thþ THÞ djđ DJĐ ngŋ NGŊ S§ P¶ pounds£ euro€ copyright© ' +
    'dag† dots… ldots… slash/ textendash– textemdash— textellipsis… textbackslash\\ textasciitilde~ textasciicircum^ ' +
    'textunderscore_ textbar| textless< textgreater> textbraceleft{ textbraceright} textdollar$ textregistered® ' +
    'texttrademark™ textcopyright© textdegree° texteuro€ textsterling£ textsection§ textquotesingle\' textquotedbl" ' +
    'textquoteleft‘ textquoteright’ textquotedblleft“ textquotedblright” textexclamdown¡ textquestiondown¿ textmuµ ' +
    'textperiodcentered· texttimes× guillemotleft« guillemotright» guillemetleft« guillemetright» glqq„ grqq“ ' +
    'alphaα betaβ gammaγ deltaδ epsilonε varepsilonε zetaζ etaη thetaθ iotaι kappaκ lambdaλ muμ nuν xiξ piπ rhoρ ' +
    'sigmaσ tauτ upsilonυ phiφ varphiφ chiχ psiψ omegaω GammaΓ DeltaΔ ThetaΘ LambdaΛ XiΞ PiΠ SigmaΣ PhiΦ PsiΨ OmegaΩ ' +
    'times× cdot· pm± le≤ leq≤ ge≥ geq≥ ne≠ neq≠ approx≈ sim∼ infty∞ to→ rightarrow→ leftarrow← circ∘ ellℓ sqrt√ in∈',
)

const LIGATURES = pairs("---— --– ``“ ''” `‘ !`¡ ?`¿ ~\u00a0")
const QUOTING = /^(?:enquote|mkbibquote)$/
/** They change only the look of what follows. */
const SWITCHES = /^(?:em|it|bf|sc|rm|sf|tt|sl|relax|protect|unskip|xspace|small|\w+(?:shape|series|family))$/
/** Their first argument is not shown. */
const HIDING = /^(?:noopsort|noop|sortkey|href|hspace|vphantom)$/
const VERBATIM = /^(?:url|path|nolinkurl)$/
const TOKEN = /\\([a-zA-Z]+)\s*|\\(.)|---?|``|''|[!?]`|./suy

/** The text that TeX would print. A command that is not known gives its argument, or else its name, as `\LaTeX` does. */
export function textOfTex(tex: string): string {
  let at = 0
  let inMaths = false

  /** Of the group or the one token that follows, as it is written. */
  function argument(): string {
    while (tex[at] === ' ') at++
    const start = at
    if (tex[at] !== '{') return next()?.[0] ?? ''
    at = endOfGroup(tex, at) ?? tex.length + 1
    return tex.slice(start + 1, at - 1)
  }

  function next(): RegExpExecArray | null {
    TOKEN.lastIndex = at
    const found = TOKEN.exec(tex)
    at = found ? TOKEN.lastIndex : tex.length
    return found
  }

  function command(name: string, written: string): string {
    const accent = ACCENTS.get(name)
    if (accent) {
      const [letter, ...rest] = textOfTex(argument())
      return letter ? letter.replace('ı', 'i').replace('ȷ', 'j') + accent + rest.join('') : name
    }
    if (!/^[a-zA-Z]/.test(name)) return /[\s\\,;:]/.test(name) ? ' ' : /[-/@!()]/.test(name) ? '' : name
    if (SYMBOLS.has(name)) return SYMBOLS.get(name) ?? ''
    if (VERBATIM.test(name)) return argument()
    if (QUOTING.test(name)) return `“${textOfTex(argument())}”`
    if (HIDING.test(name)) return argument().slice(0, 0)
    return SWITCHES.test(name) || (tex[at] === '{' && tex[at + 1] !== '}') ? '' : written.slice(1)
  }

  let text = ''
  for (let token = next(); token; token = next()) {
    const [written, word, sign] = token
    if (word ?? sign) text += command(word ?? sign ?? '', written)
    // One that is never closed is a price.
    else if (written === '$' && (inMaths || tex.includes('$', at))) inMaths = !inMaths
    else if (written !== '{' && written !== '}') text += LIGATURES.get(written) ?? written
  }
  return text
    .replace(/[ \t\r\n]+/g, ' ')
    .trim()
    .normalize()
}

/** The offset after the brace that closes the one at `start`. As in BibTeX, a backslash hides no brace. */
export function endOfGroup(text: string, start: number): number | undefined {
  let depth = 0
  for (let at = start; at < text.length; at++) {
    if (text[at] === '{') depth++
    else if (text[at] === '}' && --depth === 0) return at + 1
  }
  return undefined
}
