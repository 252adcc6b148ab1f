// pdfLaTeX stops at any character that its fonts were not told about. These tables say what it can do instead.

/** What LaTeX itself reads, with the encodings T1 and TS1 and the Latin Modern fonts. */
export const KNOWN =
  /[ -~\u00a0-\u0125\u0128-\u0131\u0134-\u0137\u0139-\u013e\u0141-\u0148\u014a-\u0165\u0168-\u017eƒȘ-ț‐-‖‘’‚“”„†‡•…‰‹›€№←↑→↓]/

/** Pairs of a character and the command that gives it. */
function table(pairs: string, tex: (name: string) => string): [string, string][] {
  return pairs
    .trim()
    .split(/\s+/)
    .map((pair) => [pair[0] as string, tex(pair.slice(1))])
}

const GREEK = String.raw`
  α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu
  ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta
  Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega`

const SYMBOLS = String.raw`
  ↔\leftrightarrow ↕\updownarrow ↗\nearrow ↘\searrow ↙\swarrow ↖\nwarrow ↦\mapsto ↩\hookleftarrow ↪\hookrightarrow
  ⇐\Leftarrow ⇒\Rightarrow ⇔\Leftrightarrow ⇑\Uparrow ⇓\Downarrow ⟵\longleftarrow ⟶\longrightarrow ⟹\Longrightarrow
  ∀\forall ∂\partial ∃\exists ∅\emptyset ∆\Delta ∇\nabla ∈\in ∉\notin ∋\ni ∏\prod ∑\sum −- ∓\mp ∗\ast ∘\circ ∙\bullet
  √\surd ∝\propto ∞\infty ∠\angle ∣\mid ∥\parallel ∧\wedge ∨\vee ∩\cap ∪\cup ∫\int ∴\therefore ∼\sim ≃\simeq ≅\cong
  ≈\approx ≠\neq ≡\equiv ≤\leq ≥\geq ≪\ll ≫\gg ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ⊕\oplus ⊗\otimes ⊢\vdash ⊤\top
  ⊥\bot ⋅\cdot ⋮\vdots ⋯\cdots ⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor ⟨\langle ⟩\rangle ′{}^\prime ″{}^{\prime\prime}
  ℓ\ell ℏ\hbar ℵ\aleph ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C} ■\blacksquare □\square ☐\square
  ▲\blacktriangle △\triangle ▶\blacktriangleright ►\blacktriangleright ▼\blacktriangledown ◀\blacktriangleleft
  ◆\blacklozenge ◊\lozenge ○\circ ◦\circ ●\bullet ★\bigstar ♠\spadesuit ♣\clubsuit ♥\heartsuit ❤\heartsuit
  ♦\diamondsuit ♭\flat ♯\sharp ✓\checkmark ✔\checkmark ✅\checkmark ✗\times ✘\times ❌\times`

const LOOKALIKES =
  'ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX ™\\textrm{\\texttrademark} ħh ĦH ŧt ŦT ⁄/ ∕/ ʼ’ ─- ━- ═= │| ┃| ║|'

/** By their place in the AMS's Cyrillic font, which every TeX has. */
const CYRILLIC: [first: number, letters: string][] = [
  [0, 'ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя'],
  [65, 'АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ'],
  [94, 'ЬЪ'],
  [97, 'абцдефгхијклмнопчрстувщшыз'],
  [126, 'ьъ'],
]

const SUBSTITUTES = new Map([
  ...table(GREEK + SYMBOLS, (name) => `\\ensuremath{${name}}`),
  ...table(LOOKALIKES, (text) => text),
  ...CYRILLIC.flatMap(([first, letters]) =>
    [...letters].map((letter, index): [string, string] => [letter, `\\maucyrillic{${first + index}}`]),
  ),
])

const ACCENTS = new Map(
  table(
    '\u0300` \u0301\' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308" \u030ar \u030bH \u030cv \u0323d \u0327c \u0328k \u0331b',
    (name) => `\\${name}`,
  ),
)

/** Leaving this stroke off a sign would turn it into its opposite. */
const NEGATION = '\u0338'

/** The nearest thing to a character that is not `KNOWN`, as TeX. `known` escapes text that is. */
export function substituteFor(character: string, known: (text: string) => string): string | undefined {
  const listed = SUBSTITUTES.get(character)
  if (listed !== undefined) return listed
  if (/[\u2500-\u257f]/.test(character)) return '+'
  if (/\p{Zs}/u.test(character)) return '\\ '

  const [base = '', ...marks] = character.normalize('NFD')
  if (base !== character) {
    if (marks.includes(NEGATION)) return undefined
    if (!KNOWN.test(base)) return SUBSTITUTES.get(base)
    // An accent above a letter must be the innermost, or it slips off.
    const inOrder = marks.toSorted()
    return inOrder.reduce((tex, mark) => `${ACCENTS.get(mark) ?? ''}{${tex}}`, known(base))
  }
  const compatible = character.normalize('NFKC')
  if (![...compatible].every((each) => KNOWN.test(each))) return undefined
  if (/[\u2070-\u207f]/.test(character)) return `\\textsuperscript{${known(compatible)}}`
  return /[\u2080-\u209c]/.test(character) ? `\\textsubscript{${known(compatible)}}` : known(compatible)
}
