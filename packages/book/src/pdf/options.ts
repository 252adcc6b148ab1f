type Fonts = string | string[]

export interface PdfOptions {
  /** One of Typst's names, such as `a4` or `us-letter`, or a size: `6in x 9in`. Default: `iso-b5`, or `a4` for a single document. */
  paper?: string
  /** A length such as `20mm`. */
  margin?: string
  /** Default: `10.5pt`. */
  fontSize?: string
  /** For binding: a wider inner margin, and chapters that start on a right-hand page. */
  twoSided?: boolean
  /** Names of font families, each with any fallbacks. */
  fonts?: { text?: Fonts; headings?: Fonts; code?: Fonts; math?: Fonts }
  /** Folders of font files besides the machine's, from the root. */
  fontFolders?: string[]
  /** As `#rrggbb`. Code has `muted`, `accent` and the last five. */
  colors?: Partial<Record<keyof typeof COLORS, string>>
  /** A Typst file, from the root. Its rules and functions win over ours. */
  template?: string
}

/** The light colours of our stylesheet. */
export const COLORS = {
  text: '#15181f',
  muted: '#596273',
  surface: '#f4f5f7',
  border: '#cfd3db',
  accent: '#0b62c4',
  red: '#b3202c',
  green: '#116b35',
  amber: '#8a5300',
  purple: '#6f3fc4',
  teal: '#07677a',
}
