"""A document as one HTML file, with no script and nothing to fetch."""

import base64
from html import escape

from improver.report.document import (
    Bullets,
    Document,
    Figure,
    Heading,
    Panel,
    Paragraph,
    Part,
    Sheet,
    SideBySide,
    Table,
)

_CONTENT_SECURITY_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_STYLE = """
body { font: 1rem/1.45 system-ui, sans-serif; color: #1c1e21; background: #fff; max-width: 62rem; margin: 2rem auto;
  padding: 0 1rem; overflow-wrap: break-word }
h1 { font-size: 1.7rem } h2 { margin-top: 2.2rem; border-bottom: 1px solid #777 } h2, h3, caption { break-after: avoid }
.scroll { overflow-x: auto } table { border-collapse: collapse; width: 100%; margin: 1rem 0; font-size: .9rem }
caption, figcaption { text-align: left; font-weight: 600; padding: .3rem 0 }
th, td { text-align: left; vertical-align: top; padding: .3rem .5rem; border-bottom: 1px solid #bbb }
thead th, tfoot td { border-bottom: 2px solid #1c1e21; font-weight: 600 } .number { text-align: right }
figure { margin: 1rem 0 } figure, tr { break-inside: avoid } img { max-width: 100% }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr)); gap: 0 2rem }
.sides > * { min-width: 0; break-inside: avoid }
.panel { background: #f1f4f8; border-left: 4px solid #1f66b5; padding: .1rem 1rem; margin: 1rem 0 }
.sheet img { width: 100%; border: 1px solid #bbb }
@page { margin: 16mm }
@media print { body { font-size: 10pt; margin: 0; max-width: none } .page { break-before: page }
  img { max-height: 190mm } table { font-size: 8.5pt }
  .sheet { margin: 0 } .sheet figcaption { display: none } .sheet img { display: block; max-height: none; border: 0 } }
"""


def render(document: Document) -> bytes:
    title = escape(document.title)
    return (
        f'<!DOCTYPE html>\n<html lang="{document.language}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_CONTENT_SECURITY_POLICY}">\n'
        f"<title>{title}</title>\n<style>{_STYLE}{_paper_sizes(document)}</style>\n"
        f"</head>\n<body>\n<main>\n<h1>{title}</h1>\n"
        + "\n".join(map(_part, document.parts))
        + "\n</main>\n</body>\n</html>\n"
    ).encode()


def _paper_sizes(document: Document) -> str:
    """A named page for each size of sheet, so that a browser prints it to scale."""
    sizes = sorted({part.millimetres for part in document.parts if isinstance(part, Sheet)})
    return "".join(f"@page {_paper(size)} {{ size: {size[0]:g}mm {size[1]:g}mm; margin: 0 }}\n" for size in sizes)


def _paper(millimetres: tuple[float, float]) -> str:
    return "paper{:.0f}x{:.0f}".format(*millimetres)


def _picture(caption: str, description: str, svg: bytes) -> str:
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
    title = f"<figcaption>{escape(caption)}</figcaption>" if caption else ""
    return f'{title}<img alt="{escape(description)}" src="{source}">'


def _part(part: Part) -> str:
    match part:
        case Heading(text, level, new_page, own_page):
            return f"<h{level}{_class_if('page', new_page or own_page)}>{escape(text)}</h{level}>"
        case Paragraph(text, strong, lead):
            body = f"<strong>{escape(text)}</strong>" if strong else escape(text)
            return f"<p><strong>{escape(lead)}</strong> {body}</p>" if lead else f"<p>{body}</p>"
        case Bullets(items, language, numbered):
            lang = f' lang="{language}"' if language else ""
            tag = "ol" if numbered else "ul"
            return f"<{tag}{lang}>{''.join(f'<li>{escape(item)}</li>' for item in items)}</{tag}>"
        case Figure(caption, description, draw):
            return f"<figure>{_picture(caption, description, draw('svg'))}</figure>"
        case Sheet(title, description, svg, size):
            return f'<figure class="sheet" style="page: {_paper(size)}">{_picture(title, description, svg)}</figure>'
        case Panel(parts):
            return f'<div class="panel">{"".join(map(_part, parts))}</div>'
        case SideBySide(columns):
            sides = (f"<section>{''.join(map(_part, column))}</section>" for column in columns)
            return f'<div class="sides">{"".join(sides)}</div>'
    return _table(part)


def _class_if(name: str, applies: bool) -> str:
    return f' class="{name}"' if applies else ""


def _table(table: Table) -> str:
    def row(cells: list[str], tag: str, attributes: str = "") -> str:
        starts = (f"<{tag}{attributes}{_class_if('number', column.numeric)}>" for column in table.columns)
        return "<tr>" + "".join(f"{s}{escape(text)}</{tag}>" for s, text in zip(starts, cells, strict=True)) + "</tr>\n"

    head = row([column.title for column in table.columns], "th", ' scope="col"')
    body = "".join(row(list(cells), "td") for cells in table.rows)
    foot = f"<tfoot>{row(list(table.total), 'td')}</tfoot>" if table.total else ""
    caption = f"<caption>{escape(table.caption)}</caption>"
    return f'<div class="scroll"><table>{caption}<thead>{head}</thead><tbody>{body}</tbody>{foot}</table></div>'
