export const TOKEN = /\\(?:begin|end)\s*\{[^{}]*\}|\\[a-z]+|\\.|./gisu
export const DISPLAYS = /^(?:equation|align|alignat|gather|multline|flalign)\*?$/
export const INNER = /^(?:[pbBvV]?matrix|smallmatrix|array|subarray|cases|aligned|alignedat|gathered|split)$/

/** Commands that read no file and change nothing. Under `safe`, a formula may use no others. */
const HARMLESS = new RegExp(
  `^\\\\(?:${`
    (?:var)?(?:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi)
    chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega [dt]?frac binom sqrt sum prod i{1,3}nt oint
    lim(?:sup|inf|its)? (?:arc)?(?:sin|cos|tan) (?:sin|cos|tan)h cot sec csc log ln exp min max sup inf det dim gcd arg
    [bp]?mod left right middle [bB]igg?[lr]? [lr](?:angle|floor|ceil|[vV]ert|brace) [vV]ert mid [lcvd]?dots cdot times
    div pm mp ast star circ bullet oplus otimes (?:big)?c[au]p setminus wedge vee land lor neg [lgn]eq? ll gg approx
    equiv sim simeq cong propto perp parallel in ni notin not su[bp]set(?:eq)? emptyset forall exists infty partial
    nabla hbar ell prime to gets mapsto implies iff (?:long)?(?:left|right|leftright)arrow (?:Left|Right|Leftright)arrow
    math(?:bb|bf|cal|frak|it|rm|sf|tt) text(?:bf|it|rm)? boldsymbol operatorname (?:wide)?(?:hat|tilde) bar vec d?dot
    (?:over|under)(?:line|brace|set) q?quad (?:display|text)style boxed`
    .trim()
    .split(/\s+/)
    .join('|')})$`,
)

/** Commands that read or write a file, and those that can spell or hide another command. None has a use in a formula. */
const REACHES_OUT =
  /input|includ|import|file|verbatim|listing|minted|csname|catcode|tokens|lua|shell|hook|^\\(?:read|write|open(?:in|out)|closein|pdf|xetex|mau|use|require|load|biblio|addbib|tableof|listof|addto|addcontents|special|font$|newfont|string|detoken|meaning|escapechar|endlinechar|makeat|expl|expandarg|noexpand|unexpanded|begin$|end$|csuse|letcs|csdef|cslet|every|graphics|pgf|tikz|eps[fi]|svg|csv|dtl|attach|embed|primitive)/i

/** The commands of a formula that are not known to be harmless. */
export function uncommonCommands(tokens: readonly string[]): Set<string> {
  return new Set(tokens.filter((token) => /^\\[a-z]+$/i.test(token) && !HARMLESS.test(token)))
}

/** What in a formula could make LaTeX read a file. Under `safe` that is all but the common commands. */
export function riskIn(formula: string, safe: boolean): string | undefined {
  // `^^5c` is a backslash.
  if (formula.includes('^^')) return '^^'
  const tokens = formula.match(TOKEN) ?? []
  const environment = tokens.find((token) => {
    const name = /^\\(?:begin|end)\s*\{(.*)\}$/s.exec(token)?.[1]
    // An environment is a command under another spelling.
    return (
      name !== undefined &&
      !DISPLAYS.test(name) &&
      !INNER.test(name) &&
      (safe || /[^\w*]/.test(name) || REACHES_OUT.test(`\\${name}`))
    )
  })
  return environment ?? [...uncommonCommands(tokens)].find((command) => safe || REACHES_OUT.test(command))
}
