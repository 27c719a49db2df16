"""Importing PNG and JPEG."""
import struct
import zlib

import numpy as np
import pytest
from PIL import Image, ImageOps

from support import assert_alike, pixels, render


def quarters():
    """Red, green over blue, black."""
    image = Image.new("RGB", (2, 2))
    image.putdata([(255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)])
    return image.resize((64, 32), Image.NEAREST)


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photograph_stands_upright(panto, orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    quarters().save(panto.folder / "a.jpg", exif=exif, quality=95, subsampling=0)
    expected = ImageOps.exif_transpose(Image.open(panto.folder / "a.jpg"))
    script = "sheet { size = { %d, %d } } place(import 'a.jpg', 0, 0)" % expected.size
    assert_alike(np.asarray(expected), panto.picture(script, renderer="cairo"))
    assert_alike(np.asarray(expected), render(panto.export(script, "a.svg")), rmse=6)


@pytest.mark.parametrize("name", ["a.png", "a.jpg"])
def test_every_output_shows_it_under_any_transform_and_opacity(panto, name):
    quarters().save(panto.folder / name, quality=95, subsampling=0)
    script = f"""sheet {{ size = {{ 300, 200 }} }} local scan = import '{name}'
        place(scan, map_points({{ 0, 0, 64, 0 }}, {{ 10, 10, 138, 10 }}), {{ opacity = 0.5 }})
        place(scan, translate(200, 150) * rotate(30) * shear_x(0.4) * scale(1.3, -2))
        place(scan, translate(20, 150) * scale(0.4))"""
    shown = panto.picture(script)
    assert shown[140, 40] == pytest.approx((255, 128, 128), abs=3)
    assert shown[180, 120] == pytest.approx((128, 128, 128), abs=3)
    assert_alike(shown, panto.picture(script, renderer="cairo"))
    for other in ["b.svg", "b.pdf"]:
        assert_alike(shown, render(panto.export(script, other)), rmse=8, stray=0.015)
    assert "pictures" in panto.run(script, "-o", "b.dxf").stderr


def test_a_cmyk_photograph_keeps_its_colours_in_pdf(panto):
    quarters().convert("CMYK").save(panto.folder / "a.jpg", quality=95)
    shown = render(panto.export("sheet { size = { 64, 32 } } place(import 'a.jpg', 0, 0)", "a.pdf"))
    assert shown[8, 16] == pytest.approx((255, 0, 0), abs=5)


def test_transparency_is_kept(panto):
    Image.new("RGBA", (4, 4), (0, 0, 255, 102)).save(panto.folder / "a.png")
    out = panto.export("sheet { size = { 4, 4 } } place(import 'a.png', 0, 0)", "b.png")
    assert tuple(pixels(out)[2, 2]) == (153, 153, 255)


def test_bad_pictures_get_their_cause(panto):
    for name in ["a.png", "a.jpg"]:
        Image.effect_noise((99, 99), 50).save(panto.folder / name)
        whole = (panto.folder / name).read_bytes()
        panto.write(name, whole[:len(whole) // 2])
        assert f"import: {name}: the picture is damaged" in panto.error(f"import '{name}'")
    quarters().save(panto.folder / "a.png")
    png = (panto.folder / "a.png").read_bytes()
    header = b"IHDR" + struct.pack(">II", 20000, 20000) + png[24:29]
    panto.write("a.png", png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:])
    assert "256 megapixels" in panto.error("import 'a.png'")
    panto.write("a.png", "words")
    assert "not a PNG" in panto.error("import 'a.png'")
