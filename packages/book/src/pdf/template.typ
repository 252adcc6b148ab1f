// The look of a book. It starts from the variables `settings`, `fonts`, `colors` and `about`. A user's template follows
// this one, so its rules win, and so does a function that it defines again.

// Within a line

#let anchor(name) = [#metadata(none)#label(name)]
#let wbr = box()
#let code(..pieces) = pieces.pos().map(raw).join(wbr)
#let inner-link(name, body) = link(label(name), text(fill: colors.accent, body))
#let outer-link(url, body) = link(url, text(fill: colors.accent, body))
#let marked(body) = highlight(fill: rgb("#fbedb5"), body)
#let caption-number(body) = text(weight: "bold", body)
#let foot-note(number, body) = footnote(numbering: _ => number, body)
#let note-mark(number) = [#context super(number)<note-mark>]
// A footnote whose mark stands in a header, which is repeated elsewhere.
#let unmarked(note) = place(hide(note))
#let tint(tone, amount) = color.mix((tone, amount), (white, 100% - amount), space: rgb)

#let kbd(body) = box(
  stroke: 0.5pt + colors.muted, radius: 2pt, inset: (x: 0.25em), outset: (y: 0.22em),
  text(font: fonts.code, size: 0.75em, body),
)

#let badge(tone: colors.accent, body) = box(
  fill: tint(tone, 12%), radius: 0.4em, inset: (x: 0.4em), outset: (y: 0.22em),
  text(fill: tone, size: 0.82em, weight: "bold", body),
)

#let missing-glyph(it) = box(stroke: 0.3pt + colors.muted, inset: (x: 1pt), outset: (y: 1.5pt), {
  let number = upper(str(it.text.to-unicode(), base: 16))
  text(font: fonts.code, size: 0.6em, "U+" + "0" * calc.max(0, 4 - number.len()) + number)
})

// Blocks

#let lead-in(body) = block(sticky: true, breakable: false, width: 100%, par(body))
#let end-note(number, body) = block(text(size: 0.9em)[#super(number) #body])
#let rule() = block(width: 100%, spacing: 1.6em, align(center, line(length: 25%, stroke: 0.5pt + colors.muted)))

#let block-title(title, fill: colors.text) = if title != none {
  block(sticky: true, breakable: false, above: 1.35em, below: 0.65em, {
    set par(justify: false)
    text(font: fonts.headings, size: 0.94em, weight: "semibold", fill: fill, hyphenate: false, title)
  })
}

// The weak space wins over any that the body asks for.
#let titled(title: none, body) = if title == none { body } else {
  block-title(title)
  v(0.65em, weak: true)
  body
  parbreak()
}

// A short box is not divided between pages.
#let frame(body, ..look) = layout(room => {
  let whole = block.with(width: 100%, ..look)
  whole(breakable: measure(whole(body), width: room.width).height > 9em.to-absolute(), body)
})

#let note(title: none, tone: colors.accent, body) = block(spacing: 1.25em, frame(
  fill: tint(tone, 6%), stroke: (left: 2pt + tone), inset: (x: 1em, y: 0.85em),
  block-title(title, fill: tone) + body + parbreak(),
))
#let aside = note.with(tone: colors.muted)

#let card(title: none, body) = block(spacing: 1em, frame(
  stroke: 0.5pt + colors.border, radius: 3pt, inset: (x: 1em, y: 0.85em),
  block-title(title) + body + parbreak(),
))
#let details = card

#let quotation(cite: none, body) = quote(block: true, attribution: cite, body + parbreak())

// Lists

#let steps = enum.with(numbering: number => text(fill: colors.accent, weight: "bold")[#number.])
#let tasks = list.with(marker: none, body-indent: 0pt)

#let checkbox(checked) = {
  box(width: 0.72em, height: 0.72em, baseline: 0.05em, stroke: 0.5pt + colors.muted, radius: 1pt, if checked {
    set align(center + horizon)
    text(font: "DejaVu Sans Mono", size: 0.9em, fill: colors.green, top-edge: "bounds", bottom-edge: "bounds", "✓")
  })
  h(0.5em)
}

#let file-entry(folder: false, comment: none, name) = {
  text(font: fonts.code, size: 0.8em, weight: if folder { "bold" } else { "regular" }, name)
  if comment != none { h(0.5em) + text(fill: colors.muted, size: 0.9em, style: "italic", comment) }
}
#let file-list = list.with(marker: none, indent: 0pt, body-indent: 0pt)
#let file-branch(..items) = pad(left: 0.25em, block(
  spacing: 0.6em, stroke: (left: 0.5pt + colors.border), inset: (left: 1em), outset: (y: 0.15em), file-list(..items),
))
#let file-tree(..items) = frame(fill: colors.surface, inset: 0.85em, {
  set par(justify: false)
  set block(spacing: 0.6em)
  file-list(..items)
})

// Code

#let ink-muted = text.with(fill: colors.muted)
#let ink-comment = text.with(fill: colors.muted, style: "italic")
#let ink-accent = text.with(fill: colors.accent)
#let ink-red = text.with(fill: colors.red)
#let ink-green = text.with(fill: colors.green)
#let ink-amber = text.with(fill: colors.amber)
#let ink-purple = text.with(fill: colors.purple)
#let ink-teal = text.with(fill: colors.teal)
#let ink-italic = text.with(style: "italic")
#let ink-bold = text.with(weight: "bold")
#let ink-underline = underline
#let ink-strike = strike
#let ink-mark = highlight.with(fill: tint(colors.accent, 22%))
#let ink-ins(body) = highlight(fill: tint(colors.green, 22%), underline(body))
#let ink-del(body) = highlight(fill: tint(colors.red, 22%), strike(body))

#let marker(body) = box(
  fill: colors.accent, radius: 0.55em, inset: (x: 0.3em), outset: (y: 0.17em),
  text(font: fonts.code, size: settings.font-size * 0.64, fill: white, weight: "bold", body),
)

// The colour of a highlighted line, and the sign that says the same in black and white.
#let highlights = (
  add: (colors.green, "+"), remove: (colors.red, "−"), error: (colors.red, "×"), important: (colors.amber, "!"),
)

// A line that may wrap or is highlighted is a dictionary with `body`, and perhaps `indent` and `highlight`.
#let source(first: none, notes: (), breakable: false, ..lines) = {
  let lines = lines.pos()
  let count = lines.len()
  let gutter = if first == none { 0em } else { str(first + count).len() * 0.6em + 1.1em }
  block(width: 100%, fill: colors.surface, inset: (x: 7pt, y: 7pt), spacing: 1.5em, breakable: breakable, sticky: notes != () and not breakable, {
    set text(font: fonts.code, size: settings.font-size * 0.72, hyphenate: false, ligatures: false, overhang: false, dir: ltr, cjk-latin-spacing: none)
    set par(justify: false, leading: 0.6em, spacing: 0.6em, linebreaks: "simple")
    set block(spacing: 0.6em)
    set align(left)
    // Short lines share a paragraph, which Typst sets much faster.
    let plain = ()
    for (index, line) in lines.enumerate() {
      // At least three lines stand on either side of a page break.
      let sticky = count > 9 and (index < 2 or index in (count - 3, count - 2))
      if type(line) == content {
        if first == none and not sticky {
          plain.push(line)
          continue
        }
        line = (body: line)
      }
      if plain != () { par(plain.join(linebreak())) }
      plain = ()
      let number = if first != none {
        box(width: gutter, inset: (right: 1.1em), align(right, pdf.artifact(ink-muted(str(first + index)))))
      }
      let hang = gutter + calc.min(line.at("indent", default: 0) + 2, 24) * 0.6em
      let row = par(hanging-indent: hang, number + line.body)
      if "highlight" in line {
        let (tone, sign) = highlights.at(line.highlight, default: (colors.accent, none))
        block(width: 100%, sticky: sticky, fill: tint(tone, 15%), outset: (x: 7pt, y: 0.3em), stroke: (left: 1pt + tone), {
          if sign != none { place(dx: -5.6pt, text(fill: tone, weight: "bold", sign)) }
          row
        })
      } else if sticky { block(sticky: true, row) } else { row }
    }
    if plain != () { par(plain.join(linebreak())) }
  })
  if notes != () {
    set text(size: 0.92em)
    block(above: 0.8em, grid(columns: 2, gutter: 0.65em, ..notes.map(((name, body)) => ([#marker(name) ], body)).flatten()))
  }
}

// Tables, images and formulas

// Where the page has no room for `least` characters, the type is smaller.
#let data-table(columns: (), least: 0, align: (), head: none, notes: [], breakable: true, breakable-rows: false, ..cells) = context {
  let room = if page.width == auto { 1000mm } else { page.width * 0.77 }
  set text(size: calc.max(5pt, calc.min(0.92 * text.size, room / (least * 0.5))))
  set par(justify: false)
  set table.cell(breakable: breakable-rows)
  let (first, ..others) = if cells.pos() == () { (none,) } else { cells.pos() }
  block(spacing: 1.4em, breakable: breakable, table(
    columns: columns, align: align, inset: (x: 0.55em, y: 0.5em),
    stroke: (_, y) => (top: if y > 0 { 0.3pt + colors.border }),
    table.hline(stroke: 0.7pt + colors.text),
    ..if head != none { (table.header(..head.map(strong), table.hline(stroke: 0.4pt + colors.text)),) },
    ..if first != none { (notes + first, ..others) },
    table.hline(stroke: 0.7pt + colors.text),
  ))
  if first == none { notes }
}

// It keeps its ratio, and shrinks to fit the page with a caption. Only a cover is as high as the page.
#let picture(width: auto, height: auto, alt: none, data) = layout(room => {
  let own = measure(image(data))
  let aspect = own.width / own.height
  let tallest = if height == 100% { room.height } else if page.height == auto { 220mm } else { page.height * 0.66 }
  let wanted = if type(width) == ratio { width * calc.min(room.width, 1000mm) } else if width != auto { width } else if type(height) == length { height * aspect } else { own.width }
  image(data, alt: alt, width: calc.min(wanted, room.width, tallest * aspect))
})

#let inline-image(body) = box(baseline: 15%, body)
#let missing-image(body) = box(
  stroke: (paint: colors.muted, thickness: 0.5pt, dash: "dotted"), inset: (x: 0.4em), outset: (y: 0.3em),
  text(fill: colors.muted, size: 0.9em, style: "italic", body),
)

#let illustration(caption: none, body) = figure(kind: image, numbering: none, outlined: false, caption: caption, body)

#let boxed(body) = h(0.15em) + box(stroke: 0.5pt, inset: (x: 0.25em), outset: (y: 0.35em), math.equation(math.display(body))) + h(0.15em)
#let math-text(body) = text(font: fonts.text, body)
#let math-lines(..rows) = math.mat(delim: none, row-gap: 0.6em, ..rows.pos().map(cells => {
  let cell(index, body) = if index > 0 and calc.even(index) { h(1em) } + body
  (math.display(cells.enumerate().map(pair => cell(..pair)).join($&$.body)),)
}))

#let equation(number: none, caption: none, body) = block(width: 100%, spacing: 1.1em, breakable: false, layout(room => {
  let tag = if number != none [(#number)]
  let margin = if tag == none { 0pt } else { measure(tag).width + 6pt }
  let width = measure(body).width
  let left = if width > room.width - 2 * margin { 0pt } else { margin }
  let fitted = if body.func() != math.equation or width <= room.width - margin { body } else {
    scale((room.width - margin) / width * 100%, reflow: true, box(width: width, body))
  }
  grid(columns: (left, 1fr, margin), align: (start, center + horizon, end + horizon), none, fitted, tag)
  if caption != none { block(above: 0.8em, width: 100%, align(center, text(size: 0.9em, caption))) }
}))

// References

#let page-of(name) = {
  let place = locate(label(name))
  numbering(if place.page-numbering() == none { "1" } else { place.page-numbering() }, ..counter(page).at(place))
}

#let leaders = box(width: 1fr, inset: (x: 0.4em), repeat(gap: 0.35em, text(fill: colors.muted, weight: "regular", ".")))

#let toc-entry(depth: 0, name, body) = block(
  spacing: 0.65em, inset: (left: depth * 1.2em), link(label(name), body + leaders + context page-of(name)),
)

#let page-numbers(..names) = context {
  names.pos().dedup(key: page-of).map(name => inner-link(name, page-of(name))).join(", ")
}

#let book-index(body) = {
  set par(justify: false)
  set text(size: 0.92em)
  columns(2, gutter: 1.5em, body)
}
#let index-letter(body) = block(sticky: true, above: 1.3em, below: 0.65em, text(font: fonts.headings, weight: "bold", size: 1.1em, body))
#let index-entries(nested: false, ..items) = for item in items.pos() {
  block(spacing: 0.55em, inset: (left: 1.6em), h(if nested { -2.3em + 1em } else { -1.6em }) + item)
}

#let bibliography-entry(number: none, body) = {
  set par(justify: false)
  if number == none { par(hanging-indent: 1.5em, body) } else { grid(columns: (2.4em, 1fr), number, body) }
}

// Pages

#let section(depth: 1, offset: 0, number: none, body) = heading(
  depth: depth, offset: offset, numbering: if number != none { (..) => number }, body,
)

// A title that is shown again has no footnotes.
#let repeated(body) = {
  show <note-mark>: none
  show link: it => it.body
  body
}

#let new-page = pagebreak(weak: true, to: if settings.two-sided { "odd" })
#let folio = context counter(page).display(if page.numbering == none { "1" } else { page.numbering })
#let is-opening(key) = locate(label(key)).page() == here().page()

// The chapter is named on the left-hand page, and the section on the right.
#let running-head(key, chapter) = context if not is-opening(key) {
  set text(font: fonts.headings, size: 0.85em, fill: colors.muted, hyphenate: false)
  set par(justify: false)
  let number = text(fill: colors.text, folio)
  let (first, now) = (locate(label(key)).page(), here().page())
  let fit(body) = block(width: 100%, height: 1em, outset: (top: 0.4em), clip: true, align(top, repeated(body)))
  let row = grid.with(column-gutter: 1.5em, align: top)
  if calc.even(now) { row(columns: (auto, 1fr), number, fit(chapter)) } else {
    let after = query(heading.where(depth: 2).after(here())).at(0, default: none)
    let before = query(heading.where(depth: 2).before(here())).at(-1, default: none)
    let shown = if after != none and after.location().page() == now { after } else if before != none and before.location().page() >= first { before }
    let name = if shown == none { chapter } else { if shown.numbering != none { (shown.numbering)() + h(0.6em) } + shown.body }
    row(columns: (1fr, auto), fit(align(end, name)), number)
  }
}

#let opening-foot(key) = context if is-opening(key) { align(center, text(size: 0.85em, folio)) }

#let chapter(key: "", number: none, name: none, title: none, offset: 0, body) = {
  new-page
  let head = if name != none { name + h(0.8em) } + title
  page(header: running-head(key, head), footer: if title != none { opening-foot(key) }, {
    anchor(key)
    v(if title == none { 20% } else { 7% })
    if name != none { block(below: 1.1em, text(font: fonts.headings, size: 1.05em, fill: colors.accent, tracking: 0.06em, smallcaps(name))) }
    if title != none {
      show heading: it => block(below: 2.8em, text(size: settings.font-size * 2.3, it.body))
      section(offset: offset, number: number, title)
    }
    body
  })
}

#let part(key: "", number: none, name: none, title: none, body) = {
  new-page
  page({
    anchor(key)
    v(28%)
    if name != none { align(center, text(font: fonts.headings, size: 1.3em, fill: colors.accent, tracking: 0.08em, smallcaps(name))) }
    {
      show heading: it => block(width: 100%, above: 1em, below: 2em, align(center, text(size: settings.font-size * 2.7, it.body)))
      heading(numbering: if number != none { (..) => number }, supplement: [part], title)
    }
    body
  })
}

// A document that is no book.
#let article(key: "", number: none, name: none, title: none, body) = {
  set page(numbering: "1", footer: align(center, text(size: 0.85em, folio)), header: context if not is-opening(key) {
    text(font: fonts.headings, size: 0.85em, fill: colors.muted, repeated(title))
  })
  anchor(key)
  if title != none {
    show heading: it => block(below: 0.7em, text(size: settings.font-size * 2.2, it.body))
    heading(title)
  }
  if about.subtitle != none { block(text(size: 1.25em, style: "italic", about.subtitle)) }
  let byline = (about.authors.join(", "), about.date).filter(each => each != none)
  if byline != () { block(text(fill: colors.muted, byline.join(" · "))) }
  if title != none { v(0.8em) }
  body
}

#let cover(body) = page(margin: 0pt, numbering: none, align(center + horizon, body))

#let title-page(about) = {
  set par(justify: false)
  set text(font: fonts.headings, hyphenate: false)
  if about.title != none {
    new-page
    page({
      v(2fr)
      show title: set text(size: settings.font-size * 3.2, weight: "semibold")
      show title: set par(leading: 0.45em)
      title(about.title)
      if about.subtitle != none { block(above: 2.2em, text(size: 1.5em, style: "italic", about.subtitle)) }
      block(spacing: 2.2em, line(length: 18%, stroke: 1.5pt + colors.accent))
      for author in about.authors { block(spacing: 0.9em, text(size: 1.35em, author)) }
      v(4fr)
      for line in (about.publisher, about.date) { if line != none { block(spacing: 0.7em, text(fill: colors.muted, line)) } }
    })
  }
  if about.rights != none or about.isbn != none {
    page(align(bottom, text(size: 0.85em, [#about.rights #parbreak() #if about.isbn != none [ISBN #about.isbn]])))
  }
}

#let contents(about) = {
  new-page
  set page(footer: align(center, text(size: 0.85em, folio)))
  set par(justify: false)
  show heading: it => block(below: 2.8em, text(size: settings.font-size * 2.3, it.body))
  show outline.entry: it => {
    let (depth, supplement) = it.element.fields()
    let row(indent, width, fill) = link(it.element.location(), grid(
      columns: (indent, width, 1fr, 2em), align: (start, start, start, end + bottom),
      none, it.prefix(), repeated(it.body()) + fill, it.page(),
    ))
    let numbered = it.prefix() != none
    if supplement == [part] {
      block(above: 2em, sticky: true, breakable: false, text(font: fonts.headings, size: 1.15em, weight: "semibold", fill: colors.accent, row(0em, if numbered { 1.74em } else { 0em }, none)))
    } else if depth == 1 {
      block(above: 1.25em, below: 0.65em, sticky: true, breakable: false, text(font: fonts.headings, weight: "semibold", row(0em, if numbered { 2em } else { 0em }, none)))
    } else {
      block(spacing: 0.6em, breakable: false, row(2em, if numbered { 2.8em } else { 0em }, leaders))
    }
  }
  v(7%)
  heading(outlined: false, bookmarked: true, about.contents)
  outline(title: none, target: heading.where(depth: 1, outlined: true).or(heading.where(depth: 2)))
}

// The first page of the first chapter is page 1, on the right.
#let main-matter(body) = {
  pagebreak(weak: true, to: "odd")
  set page(numbering: "1")
  counter(page).update(1)
  body
}

#set document(title: about.title, author: about.authors, description: about.description, keywords: about.keywords, date: none)
#set page(..settings.paper, numbering: if not settings.single { "i" }, footer: none, header-ascent: 38%, margin: {
  let side = if settings.margin != auto { settings.margin } else if settings.single { 14% } else { 11.3% }
  let binding = if settings.two-sided { 4mm } else { 0mm }
  let end = if settings.margin != auto { settings.margin } else { 9.3% }
  (inside: side + binding, outside: side - binding, top: end + 2mm, bottom: end)
})
#set text(font: fonts.text, size: settings.font-size, fill: colors.text, lang: settings.language, region: settings.region, costs: (hyphenation: 200%))
#set par(justify: true, leading: 0.64em, spacing: 1.15em, justification-limits: (tracking: (min: -0.01em, max: 0.02em)))
#set list(indent: 0.6em, body-indent: 0.6em, marker: ([•], [–], [◦]))
#set enum(indent: 0.4em, body-indent: 0.6em)
#set footnote.entry(separator: line(length: 25%, stroke: 0.4pt + colors.muted), indent: 0pt, gap: 0.6em)
#set figure(gap: 0.9em)
#show figure: set block(spacing: 1.4em)
#show figure.caption: set text(size: 0.9em)
#show figure.caption: set par(justify: false)
#show quote.where(block: true): set pad(x: 2em)
#show quote.where(block: true): set block(spacing: 1.6em)
#show raw: set text(font: fonts.code, size: 1.03em)
#show math.equation: set text(font: fonts.math)
#show heading: set text(font: fonts.headings, size: settings.font-size, weight: "semibold", hyphenate: false)
#show heading: set par(justify: false, leading: 0.5em)
#show heading: it => {
  let size = (1.7, 1.4, 1.15, 1, 1, 1).at(it.depth - 1, default: 1)
  set text(size: size * 1em, style: if it.depth > 4 { "italic" } else { "normal" })
  let number = if it.numbering != none { text(fill: colors.accent, (it.numbering)(1)) + h(0.6em) }
  block(above: 1.55em, below: 0.75em, sticky: true, breakable: false, number + it.body)
}
