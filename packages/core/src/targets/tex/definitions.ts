/** The commands of our own, with their parameters and bodies. One may use those after it. */
const COMMANDS: Record<string, string> = {
  // The title of a block.
  mautitle: String.raw`#1{\par\addvspace{\medskipamount}\noindent{\sffamily\bfseries\small#1\par}\nobreak\vskip-.6\parskip\nobreak}`,
  // An admonition stands between two rules of its colour.
  mauadmonition: String.raw`#1{\par\addvspace{\medskipamount}\maurule{#1}\nobreak\begingroup\list{}{\csname @beginparpenalty\endcsname10000 \leftmargin1em\rightmargin1em\topsep-.6\parskip\partopsep0pt}\item\relax}`,
  mauendadmonition: String.raw`#1{\csname @endparpenalty\endcsname10000 \endlist\endgroup\nobreak\vskip.6\parskip\maurule{#1}\addvspace{\medskipamount}}`,
  mauheading: String.raw`#1#2{{\sffamily\bfseries\textcolor[HTML]{#1}{#2}}\par\nobreak}`,
  maurule: String.raw`#1{{\parskip0pt\noindent\textcolor[HTML]{#1}{\rule[.5ex]{\linewidth}{.6pt}}\par}}`,
  // Code is not verbatim: each line is a box of its own, so that it can wrap, break across pages and stand in a note.
  maucode: String.raw`{\par\addvspace{\medskipamount}\begingroup\ttfamily\footnotesize\parskip0pt\fboxsep0pt\maupad\nobreak}`,
  mauendcode: String.raw`{\nobreak\maupad\endgroup\addvspace{\medskipamount}}`,
  maupad: String.raw`{\nointerlineskip\noindent\textcolor[HTML]{F4F5F7}{\rule{\linewidth}{5pt}}\par\kern-.3pt}`,
  mauline: String.raw`#1#2{\nointerlineskip\noindent\colorbox[HTML]{#1}{\kern6pt\parbox[t]{\dimexpr\linewidth-12pt}{\raggedright\hangindent2em\rule[-.3\baselineskip]{0pt}{1.08\baselineskip}#2\strut}\kern6pt}\par\kern-.3pt\penalty0\relax}`,
  maumarker: String.raw`#1{{\fboxsep1.5pt\colorbox[HTML]{0B62C4}{\color{white}\sffamily\bfseries\scriptsize\,#1\,}}}`,
  // Each takes one word, since a line cannot be broken inside a box.
  maudel: String.raw`#1{\leavevmode{\sbox0{#1}\rlap{\rule[.5ex]{\wd0}{.5pt}}\usebox0}}`,
  maumark: String.raw`#1{{\fboxsep0pt\colorbox[HTML]{FBEDCB}{\strut#1}}}`,
  maukbd: String.raw`#1{{\fboxsep1.5pt\fbox{\sffamily\footnotesize\vphantom{Ay}#1}}}`,
  maubadge: String.raw`#1#2{{\fboxsep2pt\colorbox[HTML]{#1}{\color{white}\sffamily\bfseries\scriptsize#2}}}`,
  maucheckbox: String.raw`#1{{\fboxsep0pt\fbox{\rule{0pt}{1.4ex}\makebox[1.4ex]{\raisebox{.2ex}{\smash{#1}}}}}}`,
  // The options, the file, and what stands for the image when the file is missing. It never grows past the page.
  mauimage: String.raw`#1#2#3{\IfFileExists{#2}{\sbox0{\includegraphics[#1]{#2}}\ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\ifdim\ht0>.8\textheight\sbox0{\resizebox{!}{.8\textheight}{\usebox0}}\fi\usebox0}{\maunoimage{#3}}}`,
  maunoimage: String.raw`#1{\textcolor[HTML]{596273}{\sffamily[#1]}}`,
  // The depth, the label and the text of an entry. Page numbers are known from the second run.
  mauentry: String.raw`#1#2#3{{\parskip\ifnum#1=0 4pt\else0pt\fi\leftskip\dimexpr1.5em*#1\relax\noindent\hyperref[#2]{\color{black}\ifnum#1=0 \bfseries\fi#3}\ifcsname r@#2\endcsname\nobreak\dotfill\pageref*{#2}\fi\par}}`,
  // The commands that a formula needs, the formula, and what is shown if one of them is not defined.
  mauifdefined: String.raw`#1#2#3{\def\maushown{#2}\mauscan#1\relax{#3}\maushown}`,
  mauscan: String.raw`#1{\ifx#1\relax\expandafter\maulacking\else\ifdefined#1\else\let\maushown\relax\fi\expandafter\mauscan\fi}`,
  maulacking: String.raw`#1{\ifx\maushown\relax\def\maushown{#1}\fi}`,
  // A character, its UTF-16, and what is printed for it. Searching and copying find the character itself.
  mauchar: String.raw`#1#2#3{\leavevmode\ifdefined\pdfliteral\pdfliteral page{/Span<</ActualText<FEFF#2>>>BDC}#3\pdfliteral page{EMC}\else#3\fi}`,
  maumissing: String.raw`#1{\vbox{\hrule height.2pt\hbox{\font\maufont=ec-lmss8 at5pt\maufont\vrule width.2pt height4.7pt depth1.2pt\kern1pt#1\kern1pt\vrule width.2pt}\hrule height.2pt}\hskip.5pt plus1pt\relax}`,
  maucyrillic: String.raw`#1{{\font\maufont=wncyr10 at\csname f@size\endcsname pt\maufont\char#1}}`,
}

/** Defines the commands that some TeX uses, unless the document that takes it in has its own. */
export function definitionsFor(tex: string): string {
  const needed = new Set(tex.match(/\\mau[a-z]+/g))
  const lines: string[] = []
  for (const [name, definition] of Object.entries(COMMANDS)) {
    if (!needed.has(`\\${name}`)) continue
    for (const [inner] of definition.matchAll(/\\mau[a-z]+/g)) needed.add(inner)
    lines.push(`\\ifdefined\\${name}\\else\\protected\\long\\def\\${name}${definition}\\fi`)
  }
  return lines.join('\n')
}
