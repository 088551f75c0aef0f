// Sets a document on A4. The document comes in as JSON, so that no text of the user's is ever read as markup.
#let report = json(bytes(sys.inputs.document))
#let (ink, grey, blue, tint) = (rgb("#1c1e21"), rgb("#555a62"), rgb("#1f66b5"), rgb("#f1f4f8"))
#let page-number = context counter(page).display("1 / 1", both: true)

#set document(title: report.title, author: if report.author == "" { () } else { report.author }, date: none)
#set text(font: "DejaVu Sans", size: 9.5pt, fill: ink, lang: report.language, hyphenate: false)
#set par(leading: 0.55em, spacing: 0.85em)
#set list(indent: 2pt, spacing: 0.7em)
#set enum(spacing: 0.7em)
#set page(paper: "a4", margin: (x: 16mm, top: 15mm, bottom: 18mm), footer: context {
  set text(size: 7.5pt, fill: grey)
  grid(columns: (1fr, auto), gutter: 1em, report.footer, page-number)
})
#show title: set text(size: 16pt)
#show heading.where(level: 1): set text(size: 13pt, fill: blue)
#show heading.where(level: 2): set text(size: 10.5pt)
#show heading: set block(above: 1.4em, below: 0.7em)
#set figure(numbering: none, gap: 0.6em)
#set figure.caption(position: top)
#show figure: set align(left)
#show figure.where(kind: table): set block(breakable: true)
#show figure.caption: it => block(sticky: true, width: 100%, align(left, text(size: 9pt, weight: "bold", it.body)))

#let picture(part, ..size) = image(bytes(part.svg), format: "svg", alt: part.description, ..size)

#let tabulated(part) = {
  // Only a row that might not fit on a page may run over two.
  let cells(row, style) = row.map(each => table.cell(breakable: each.len() > 600, style(each)))
  set text(size: 8.5pt)
  table(
    columns: part.columns.map(column => column.share * 1fr),
    align: part.columns.map(column => top + if column.numeric { right } else { left }),
    inset: (x: 4.5pt, y: 4.5pt),
    stroke: (_, row) => (bottom: if row == 0 { 0.9pt + ink } else { 0.3pt + grey }),
    table.header(..cells(part.columns.map(column => column.title), strong)),
    ..part.rows.map(row => cells(row, text)).flatten(),
    ..if part.total.len() > 0 { (table.footer(repeat: false, ..cells(part.total, strong)),) },
  )
}

#let shown(part) = {
  let all(parts) = parts.map(shown).join()
  if part.kind == "Heading" {
    if part.own_page { colbreak(weak: true) }
    if part.new_page { context if here().position().y > 0.62 * page.height { colbreak(weak: true) } }
    heading(level: part.level - 1, part.text)
  } else if part.kind == "Paragraph" {
    let lead = if part.lead != "" { strong(part.lead) + " " }
    block(sticky: part.introduces, par(lead + if part.strong { strong(part.text) } else { part.text }))
  } else if part.kind == "Bullets" {
    set text(lang: part.language) if part.language != none
    if part.items.len() > 0 { (if part.numbered { enum } else { list })(..part.items) }
  } else if part.kind == "Table" {
    block(above: 1.2em, below: 1.2em, figure(kind: table, caption: part.caption, tabulated(part)))
  } else if part.kind == "Figure" {
    let fitted = layout(room => picture(part, width: calc.min(room.width, part.width * 1pt)))
    block(above: 1.2em, figure(kind: image, caption: if part.caption != "" { part.caption }, fitted))
  } else if part.kind == "Panel" {
    block(width: 100%, fill: tint, stroke: (left: 2.5pt + blue), inset: 9pt, all(part.parts))
  } else if part.kind == "SideBySide" {
    block(above: 1.2em, breakable: not part.is_whole, grid(columns: (1fr, 1fr), gutter: 16pt, ..part.columns.map(all)))
  } else if part.kind == "Sheet" {
    let (width, height) = part.millimetres.map(side => side * 1mm)
    let number = place(bottom + right, dx: -16mm, dy: -6mm, text(size: 7.5pt, fill: grey, page-number))
    let drawing = picture(part, width: width, height: height)
    page(width: width, height: height, margin: 0pt, footer: none, foreground: number, drawing)
  }
}

#title(report.title)
#for part in report.parts { shown(part) }
