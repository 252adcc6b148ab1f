import type { About } from '../../render/rendering.ts'
import { definitionsFor } from './definitions.ts'
import { escapeTex, foldLongLines } from './escape.ts'

// Only what Debian's texlive-latex-recommended and lmodern bring.
const PREAMBLE = String.raw`\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern,amsmath,amssymb,array,booktabs,longtable,graphicx,xcolor,parskip}
\usepackage[a4paper,margin=28mm]{geometry}
\usepackage[unicode,colorlinks,allcolors=link,hyperfootnotes=false]{hyperref}
\usepackage{bookmark}
\definecolor{link}{HTML}{0B62C4}
\pdfstringdefDisableCommands{\def\mauchar#1#2#3{#1}\def\allowbreak{}}
\setcounter{secnumdepth}{0}
\setlength{\emergencystretch}{4em}
\linespread{1.05}
\renewcommand{\arraystretch}{1.2}
\AddToHook{cmd/itemize/after}{\parskip2pt}
\AddToHook{cmd/enumerate/after}{\parskip2pt}
\tolerance=2000
\clubpenalty=10000
\widowpenalty=10000
\makeatletter
\renewcommand{\paragraph}{\@startsection{paragraph}{4}{0pt}{-2ex}{.1ex}{\normalfont\bfseries\itshape}}
\renewcommand{\subparagraph}{\@startsection{subparagraph}{5}{0pt}{-2ex}{.1ex}{\normalfont\itshape}}
\makeatother`

/** A whole document around what the target `tex` gave. A title is printed only if the metadata has one. */
export function standaloneTex(body: string, { title, metadata }: About): string {
  const [name, author, date] = [title, metadata.author ?? metadata.authors, metadata.date].map(textOf)
  const about = `\\title{${name}}\n\\author{${author}}\n\\date{${date}}\n\\hypersetup{pdftitle={${name}},pdfauthor={${author}}}`
  const opening = title !== undefined && 'title' in metadata ? '\\maketitle' : ''
  // Without a page there would be no PDF.
  const content = body.trim() === '' ? '\\null' : body
  const parts = [PREAMBLE, definitionsFor(about), foldLongLines(about), '\\begin{document}', opening, content]
  return `${parts.filter(Boolean).join('\n')}\n\\end{document}\n`
}

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).filter(Boolean).join(', ')
  if (value instanceof Date) return value.toJSON().slice(0, 10)
  if (typeof value === 'object' && value !== null) return 'name' in value ? textOf(value.name) : ''
  return escapeTex(String(value ?? ''))
}
