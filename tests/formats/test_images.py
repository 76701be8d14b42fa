import io
import re
import struct
import sys
import zlib
from contextlib import suppress

import numpy as np
import pikepdf
import pillow_heif
import pytest
from PIL import Image, ImageOps, PngImagePlugin

from kanjidesk.core.errors import InputError
from kanjidesk.formats.folders import page_files
from kanjidesk.formats.images import open_document
from tests.formats import made
from tests.formats.forms import FORMS


def scans(path):
    with open_document(path) as document:
        return [document.load(index) for index in range(len(document))]


def refusal(path):
    with pytest.raises(InputError) as caught:
        scans(path)
    assert str(caught.value).startswith(f"{path}: ")
    assert "\n" not in str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_picture_of_a_clean_png(tmp_path, form):
    path = tmp_path / "書類 1.DAT"
    FORMS[form](made.picture(), path)
    (scan,) = scans(path)
    assert scan.image.dtype == np.uint8
    assert made.difference(scan.image, made.picture()) < (6 if "fax" in form else 3)


def test_white_text_on_transparency_is_put_on_black(tmp_path):
    image = Image.new("RGBA", made.picture().size, "white")
    image.putalpha(ImageOps.invert(made.picture()))
    image.save(tmp_path / "a.png")
    assert made.difference(scans(tmp_path / "a.png")[0].image, ImageOps.invert(made.picture())) < 0.1


@pytest.mark.parametrize("mark", ["black", "#c80000", "gray", "navy"])
def test_pale_text_and_a_dark_mark_on_transparency_both_show(tmp_path, mark):
    image = Image.new("RGBA", made.picture().size, "white")
    image.putalpha(ImageOps.invert(made.picture()))
    image.paste(mark, (2, 2, 22, 22))
    image.save(tmp_path / "a.png")
    shown = scans(tmp_path / "a.png")[0].image.astype(int)
    assert shown[30:].max() - shown[-1, -1] > 90
    assert abs(shown[10, 10] - shown[-1, -1]) > 70


def test_a_white_card_on_transparency_stays_on_white(tmp_path):
    ImageOps.expand(made.picture().convert("RGBA"), 9, (0, 0, 0, 0)).save(tmp_path / "a.png")
    assert scans(tmp_path / "a.png")[0].image[0, 0] == 255


@pytest.mark.parametrize("name", ["a.png", "a.jpg", "a.tif", "a.pdf"])
def test_a_page_is_in_colour_only_if_it_has_any(tmp_path, name):
    image = made.picture().convert("RGB")
    image.save(tmp_path / name)
    assert scans(tmp_path / name)[0].picture.ndim == 2
    image.paste((200, 0, 40), (0, 0, 16, 16))
    image.save(tmp_path / name)
    (scan,) = scans(tmp_path / name)
    assert scan.picture[6, 6].tolist() == pytest.approx((200, 0, 40), abs=8)
    assert made.difference(scan.image, image.convert("L")) < 2


@pytest.mark.parametrize(("tags", "dpi"), [({0x010F: "a"}, 300), ({282: 200}, 200), ({282: 50, 296: 3}, 127)])
def test_a_jpeg_has_the_resolution_that_its_exif_states_or_300_dpi(tmp_path, tags, dpi):
    exif = Image.Exif()
    exif.update(tags)
    made.picture().save(tmp_path / "a.jpg", exif=exif)
    assert scans(tmp_path / "a.jpg")[0].size == pytest.approx(np.array(made.picture().size) * 72 / dpi)


@pytest.mark.parametrize(
    ("tag", "kind", "value"), [(282, 2, b"72"), (296, 2, b"2"), (256, 9, b"\xff" * 4)], ids=repr
)
def test_a_photograph_stands_upright_whatever_else_its_exif_says(tmp_path, tag, kind, value):
    entries = struct.pack("<H" + "HHI4s" * 2, 2, 274, 3, 1, b"\6", tag, kind, 2 if kind == 2 else 1, value)
    exif = b"Exif\0\0II*\0\x08\0\0\0" + entries + bytes(4)
    made.picture().rotate(90, expand=True).save(tmp_path / "a.jpg", exif=exif)
    assert made.difference(scans(tmp_path / "a.jpg")[0].image, made.picture()) < 3


@pytest.mark.parametrize("name", ["a.png", "a.webp", "a.jpg"])
@pytest.mark.parametrize("metadata", [{"exif": b"Exif\0\0damaged"}, {"icc_profile": bytes(2**21)}], ids=min)
def test_damaged_or_bulky_metadata_does_not_spoil_a_picture(tmp_path, name, metadata):
    made.picture().save(tmp_path / name, dpi=(200, 200), **metadata)
    assert made.difference(scans(tmp_path / name)[0].image, made.picture()) < 3


@pytest.mark.parametrize("name", ["a.png", "a.tif"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_every_orientation_is_set_upright(tmp_path, name, orientation):
    stored = made.picture()
    stored.getexif()[274] = orientation
    stored.save(tmp_path / name, exif=stored.getexif())
    assert made.difference(scans(tmp_path / name)[0].image, ImageOps.exif_transpose(stored)) == 0


def test_a_bmp_may_use_its_reserved_bytes(tmp_path):
    made.picture().save(path := tmp_path / "a.bmp")
    path.write_bytes(path.read_bytes()[:6] + b"mine" + path.read_bytes()[10:])
    assert made.difference(scans(path)[0].image, made.picture()) == 0


@pytest.mark.parametrize(
    ("dpi", "inches"), [(None, 300), (1, 300), (0, 300), (72, 72), (600, 600), (9e4, 300)]
)
def test_a_missing_or_absurd_resolution_changes_only_the_size(tmp_path, dpi, inches):
    made.picture().save(tmp_path / "a.png", **({} if dpi is None else {"dpi": (dpi, dpi)}))
    (scan,) = scans(tmp_path / "a.png")
    assert made.difference(scan.image, made.picture()) == 0
    assert scan.size == pytest.approx(np.array(made.picture().size) * 72 / inches, rel=1e-3)


@pytest.mark.parametrize(("name", "options"), [("a.tif", {"compression": "group4"}), ("a.pdf", {})])
def test_pages_of_mixed_sizes_come_in_any_order(tmp_path, name, options):
    pictures = [made.picture(text).convert("1") for text in ("一頁", "二頁目です", "三")]
    pictures[0].save(tmp_path / name, save_all=True, append_images=pictures[1:], dpi=(200, 200), **options)
    with open_document(tmp_path / name) as document:
        loaded = [(index, document.load(index)) for index in (2, 0, 1, 1)]
        with pytest.raises(InputError, match="no page 4"):
            document.load(3)
    for index, scan in loaded:
        assert made.difference(scan.image, pictures[index].convert("L")) == 0
        assert scan.size == pytest.approx(np.array(pictures[index].size) * 72 / 200)


def test_thumbnails_and_animation_are_not_pages(tmp_path):
    thumbnail = made.picture().resize((52, 12))
    thumbnail.encoderinfo = {"tiffinfo": {254: 1}}
    made.picture().save(tmp_path / "a.tif", save_all=True, append_images=[thumbnail])
    made.picture().save(tmp_path / "a.png", save_all=True, append_images=[ImageOps.flip(made.picture())])
    assert len(scans(tmp_path / "a.tif")) == len(scans(tmp_path / "a.png")) == 1


def test_a_born_digital_page_is_drawn_at_300_dpi_with_a_japanese_font_it_lacks(tmp_path):
    text = made.TEXT.encode("utf-16-be").hex()
    content = f"BT /F 9.6 Tf 9.6 12.72 Td <{text}> Tj ET"
    (scan,) = scans(made.typed_pdf(tmp_path / "a.pdf", content, (124.8, 28.8), japanese=True))
    assert made.difference(scan.image, made.picture()) < 5


def test_a_pdf_that_only_forbids_editing_is_read(tmp_path):
    made.picture().save(tmp_path / "a.pdf")
    made.edit_pdf(tmp_path / "a.pdf", lambda pdf: None, encryption=pikepdf.Encryption(owner="x"))
    assert made.difference(scans(tmp_path / "a.pdf")[0].image, made.picture()) < 2


def test_a_pdf_with_a_password_says_so(tmp_path):
    made.picture().save(tmp_path / "a.pdf")
    made.edit_pdf(tmp_path / "a.pdf", lambda pdf: None, encryption=pikepdf.Encryption(user="x", owner="x"))
    assert "encrypted" in refusal(tmp_path / "a.pdf")


@pytest.mark.parametrize("form", FORMS)
def test_a_truncated_file_is_one_line_and_nothing_else(tmp_path, form, capfd):
    path = tmp_path / "a"
    FORMS[form](made.picture(), path)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    assert "truncated" in refusal(path)
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    "form", ["tiff lzw", "tiff group 4", "jpeg", "png palette", "jpeg 2000", "pdf", "heic", "tiff fax"]
)
def test_damage_anywhere_gives_a_picture_or_an_error_and_prints_nothing(tmp_path, form, capfd):
    path, random = tmp_path / "a", np.random.default_rng(0)
    FORMS[form](made.picture(), path)
    sound = np.fromfile(path, np.uint8)
    for _ in range(15):
        data = sound.copy()
        data[random.integers(len(data), size=12)] = random.integers(256, size=12)
        data.tofile(path)
        with suppress(InputError):
            assert scans(path)[0].image.ndim == 2
    assert capfd.readouterr().err == ""


JPEGS = [
    {"progressive": progressive, "restart_marker_rows": rows, "comment": b"\xff\xd9"}
    for progressive in (False, True)
    for rows in (0, 1)
]


@pytest.mark.parametrize("options", JPEGS, ids=repr)
@pytest.mark.parametrize("mode", ["L", "RGB", "CMYK"])
def test_a_jpeg_that_lacks_only_its_end_marker_is_read(tmp_path, mode, options):
    made.picture().convert(mode).save(path := tmp_path / "a.jpg", **options)
    whole, sound = path.read_bytes(), scans(path)[0].image
    for data in (whole[:-1], whole[:-2], whole[:-2] + bytes(500)):
        path.write_bytes(data)
        assert np.array_equal(scans(path)[0].image, sound)


@pytest.mark.parametrize("options", JPEGS, ids=repr)
def test_a_jpeg_that_lacks_more_is_refused_even_if_it_ends_between_two_parts(tmp_path, options):
    made.picture().convert("RGB").save(path := tmp_path / "a.jpg", **options)
    whole = path.read_bytes()
    between = [found.start() for found in re.finditer(rb"\xff[\xc4\xd0-\xd7\xda]", whole)]
    for end in (*between, len(whole) - 40):
        for data in (whole[:end], whole[:end].ljust(len(whole) + 64, b"\0")):
            path.write_bytes(data)
            assert "truncated" in refusal(path)


@pytest.mark.parametrize("chunk", [b"pHYs", b"iCCP", b"zTXt", b"eXIf", b"IHDR", b"PLTE", b"tRNS"])
def test_a_damaged_chunk_spoils_a_png_only_if_the_pixels_depend_on_it(tmp_path, chunk):
    (text := PngImagePlugin.PngInfo()).add_text("a", "b", zip=True)
    metadata = {"dpi": (200, 200), "icc_profile": b"profile", "pnginfo": text, "exif": b"Exif\0\0none"}
    made.picture().convert("P").save(path := tmp_path / "a.png", transparency=254, **metadata)
    data, sound = bytearray(path.read_bytes()), scans(path)[0].image
    data[data.index(chunk) + 6] ^= 1
    path.write_bytes(data)
    if chunk in (b"IHDR", b"PLTE", b"tRNS"):
        assert "damaged" in refusal(path)
    else:
        assert np.array_equal(scans(path)[0].image, sound)
        path.write_bytes(data[:-100])
        assert "truncated" in refusal(path)


def test_the_pages_before_a_break_in_a_tiff_are_read(tmp_path):
    path = tmp_path / "a.tif"
    made.picture().save(path, save_all=True, append_images=[made.picture()] * 2, compression="tiff_lzw")
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with open_document(path) as document:
        assert made.difference(document.load(0).image, made.picture()) == 0
    assert "page 2: " in refusal(path)


@pytest.mark.parametrize(("data", "cause"), [(b"", "empty"), (b"PK\3\4 an archive", "unsupported")])
def test_what_is_no_image_is_named(tmp_path, data, cause):
    (tmp_path / "a.png").write_bytes(data)
    assert cause in refusal(tmp_path / "a.png")


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    assert "no such file" in refusal(tmp_path / "a.png")
    assert "folder" in refusal(tmp_path)


def test_heic_without_its_extra_names_the_extra(tmp_path, monkeypatch):
    pillow_heif.from_pillow(made.picture()).save(tmp_path / "a.heic")
    monkeypatch.setitem(sys.modules, "pillow_heif", None)
    assert "[heic]" in refusal(tmp_path / "a.heic")


@pytest.mark.parametrize("side", [11_000, 100_000])
def test_too_many_pixels_are_refused_from_the_header(tmp_path, side):
    png = io.BytesIO()
    made.picture().save(png, "PNG")
    header = b"IHDR" + struct.pack(">II", side, side) + png.getvalue()[24:29]
    data = png.getvalue()[:12] + header + struct.pack(">I", zlib.crc32(header)) + png.getvalue()[33:]
    (tmp_path / "a.png").write_bytes(data)
    assert "limit of 120,000,000" in refusal(tmp_path / "a.png")


@pytest.mark.parametrize("side", [14_000, 1_000_000])
def test_a_vast_pdf_page_is_refused(tmp_path, side):
    assert "limit" in refusal(made.typed_pdf(tmp_path / "a.pdf", "", (side, side)))


def test_a_vast_image_inside_a_small_pdf_page_is_refused(tmp_path):
    def enlarge(pdf):
        pdf.pages[0].Resources.XObject.image.Width = pdf.pages[0].Resources.XObject.image.Height = 60_000

    made.picture().convert("P").save(tmp_path / "a.pdf")
    made.edit_pdf(tmp_path / "a.pdf", enlarge)
    assert "limit" in refusal(tmp_path / "a.pdf")


def test_a3_at_600_dpi_is_within_the_limits(tmp_path):
    Image.new("1", (7016, 9921), 1).save(tmp_path / "a.png", dpi=(600, 600), compress_level=1)
    assert scans(tmp_path / "a.png")[0].image.shape == (9921, 7016)


def test_a_folder_gives_its_pages_in_natural_order(tmp_path):
    names = ["1.png", "1-2.png", "2.PNG", "３ 頁.jpg", "10.png", "a/9.pdf", "a/11.pdf", "B.tif", "scan"]
    (tmp_path / "a").mkdir()
    for name in [*names, ".hidden.png", "notes.txt"]:
        (tmp_path / name).write_bytes(b"\x89PNG" if name == "scan" else b"text")
    assert page_files(tmp_path) == [tmp_path / name for name in names]
