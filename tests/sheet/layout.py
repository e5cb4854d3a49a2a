"""Lays a sheet out as the PDF does, and looks at where things land."""

from itertools import combinations
from xml.etree import ElementTree

import weasyprint
from weasyprint.formatting_structure import boxes

from pilecheck._sheet.glyphs import text_width

_SVG = "{http://www.w3.org/2000/svg}"
#: In CSS pixels, a quarter of a millimetre each.
_SLACK = 1.0


def lay_out(html):
    return [page._page_box for page in weasyprint.HTML(string=html).render().pages]


def overflows(html, pages=None):
    """The texts that reach beyond their table cell, title-block field or page."""
    found = []

    def visit(box, right, bottom):
        box = getattr(box, "_box", box)
        classes = box.element.get("class", "") if box.element is not None else ""
        if isinstance(box, boxes.TableCellBox | boxes.MarginBox) or "field" in classes.split():
            right = box.border_box_x() + box.border_width()
        if isinstance(box, boxes.MarginBox):
            bottom = box.border_box_y() + box.border_height()
        if isinstance(box, boxes.TextBox | boxes.ReplacedBox):
            beyond = box.position_x + box.width - right, box.position_y + box.height - bottom
            if max(beyond) > _SLACK:
                found.append(getattr(box, "text", "a figure"))
        for child in getattr(box, "children", ()):
            visit(child, right, bottom)

    for page in pages or lay_out(html):
        visit(page, page.content_box_x() + page.width, page.content_box_y() + page.height)
    return found


def labels(svg):
    """Each label of a figure as (text, left, top, right, bottom), read from the SVG."""
    found = []
    for group in ElementTree.fromstring(svg)[-1]:
        transform = group.get("transform")
        x, y = map(float, transform.partition("(")[2].partition(")")[0].split())
        last = group[-1]
        em = float(group.get("font-size", 8))
        size = float(last.get("font-size", em))
        length = float(last.get("x")) + text_width(last.text or "") * size
        text = "".join(group.itertext())
        if "rotate" in transform:
            found.append((text, x - 5.6, y - length, x + 1.6, y))
        else:
            found.append((text, x, y - 0.7 * em, x + length, y + 0.2 * em))
    return found


def label_faults(svg):
    """Labels that overlap or leave the figure."""
    width, height = map(float, ElementTree.fromstring(svg).get("viewBox").split()[2:])
    found = labels(svg)
    outside = [a[0] for a in found if min(a[1:3]) < -0.1 or a[3] > width + 0.1 or a[4] > height]
    return outside + [
        (a[0], b[0])
        for a, b in combinations(found, 2)
        if a[1] < b[3] and b[1] < a[3] and a[2] < b[4] and b[2] < a[4]
    ]


def stranded(pages):
    """Headings that end a page, and captions that begin one, as (page, text)."""
    found = []
    for number, page in enumerate(pages, 1):
        blocks = [
            box.element
            for box in page.children[0].descendants()
            if isinstance(box, boxes.BlockBox | boxes.InlineBlockBox | boxes.TableRowBox)
            and box.element_tag in ("h1", "h2", "h3", "h4", "p", "tr", "figure")
        ]
        alone = blocks[-1:] if blocks[-1].tag.startswith("h") else []
        alone += blocks[:1] if blocks[0].get("class") in ("key caption", "answer", "total") else []
        found += [(number, "".join(each.itertext())) for each in alone]
    return found
