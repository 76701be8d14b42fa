"""A PDF's own page, made to look the same but to yield no text, which would come out twice."""

import pikepdf
from pikepdf import Dictionary, Name

_SHOWING_TEXT = {"Tj", "TJ", "'", '"'}


def hide_text(pdf: pikepdf.Pdf, page: pikepdf.Page, text_kinds: set[bool]) -> None:
    """``text_kinds`` is as ``PdfFile.text_kinds`` gives it."""
    if True in text_kinds:
        _paint_as_pattern(pdf, page)
    elif text_kinds:
        page.obj.Contents = pdf.make_stream(_without_text(page.obj, set()))


def _without_text(owner: pikepdf.Object, seen: set[tuple[int, int]]) -> bytes:
    """The content without an earlier program's invisible text, which is taken out of its forms too."""
    for _, form in owner.get("/Resources", Dictionary()).get("/XObject", Dictionary()).items():
        if isinstance(form, pikepdf.Stream) and form.get("/Subtype") == Name.Form and form.objgen not in seen:
            seen.add(form.objgen)
            form.write(_without_text(form, seen))
    kept = [step for step in pikepdf.parse_content_stream(owner) if not _gives_text(step)]
    return pikepdf.unparse_content_stream(kept)


def _gives_text(step: pikepdf.ContentStreamInstruction | pikepdf.ContentStreamInlineImage) -> bool:
    return str(step.operator) in _SHOWING_TEXT


def _paint_as_pattern(pdf: pikepdf.Pdf, page: pikepdf.Page) -> None:
    """Viewers draw a pattern as sharply as a page, and take no text from it."""
    box = pikepdf.Rectangle(pikepdf.Array(page.mediabox))
    page.contents_coalesce()
    pattern = pdf.make_stream(
        page.obj.Contents.read_bytes(),
        Type=Name.Pattern,
        PatternType=1,
        PaintType=1,
        TilingType=2,
        BBox=box.as_array(),
        # Steps wider than the page keep the next tile out of sight.
        XStep=2 * box.width,
        YStep=2 * box.height,
        Resources=page.resources,
    )
    page.obj.Resources = Dictionary(Pattern=Dictionary(Original=pattern))
    area = f"{box.llx:.4f} {box.lly:.4f} {box.width:.4f} {box.height:.4f}"
    page.obj.Contents = pdf.make_stream(f"q /Pattern cs /Original scn {area} re f Q".encode())
