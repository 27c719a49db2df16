"""What real plans hold, and the options of any import. ezdxf writes the files and is the second opinion."""
import math

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide
from PIL import Image

from support import ink

WHITE = {"true_color": 0xFFFFFF}


@pytest.fixture
def doc():
    return ezdxf.new("R2018", units=ezdxf.units.M)


def square(x, y, side):
    return [(x, y), (x + side, y), (x + side, y + side), (x, y + side)]


def fill(space, points, **look):
    hatch = space.add_hatch()
    hatch.update_dxf_attribs(look)
    hatch.paths.add_polyline_path(points)
    return hatch


def run(panto, doc, script, *arguments):
    if doc:
        doc.saveas(panto.folder / "a.dxf")
    return panto.run("sheet { units = 'm' } " + script, *arguments)


def boxes(panto, doc, *options):
    out = run(panto, doc, "".join(f"print(import('a.dxf', {{ {o} }}):bounds())" for o in options)).stdout
    return [[x, y, x + w, y + h] for x, y, w, h in (map(float, line.split()) for line in out.splitlines())]


def picture(panto, doc, options=""):
    """Ten pixels to a unit. Rows run upwards, so [y, x] is the drawing's own point."""
    doc.saveas(panto.folder / "a.dxf")
    script = f"sheet {{ size = {{ 200, 200 }} }} place(import('a.dxf', {{ {options} }}), scale(10))"
    return panto.picture(script, renderer="cairo")[::-1]


def exported(panto, doc, options=""):
    """What an import gives to a DXF, with its blocks taken apart."""
    run(panto, doc, f"place(import('a.dxf', {{ {options} }}), 0, 0)", "-o", "b.dxf")

    def leaves(entities):
        for e in entities:
            yield from leaves(e.virtual_entities()) if e.dxftype() == "INSERT" else [e]
    return list(leaves(ezdxf.readfile(panto.folder / "b.dxf").modelspace()))


def texts(entities):
    return {e.plain_text().strip(): e for e in entities if e.dxftype() == "TEXT"}


def extents(entities):
    box = bbox.extents(entities)
    return [*box.extmin.vec2, *box.extmax.vec2]


def test_white_ink_is_black_but_on_a_dark_fill_and_white_fills_cover(panto, doc):
    space = doc.modelspace()
    space.add_lwpolyline([(0, 1), (4, 1)], dxfattribs={"const_width": 1, **WHITE})
    fill(space, square(10, 0, 8), color=5)
    space.add_lwpolyline([(11, 1), (14, 1)], dxfattribs={"const_width": 1, **WHITE})
    fill(space, square(11, 4, 2), color=256, **WHITE)
    shown = picture(panto, doc)
    assert [shown[10, 20].max(), shown[10, 120].min(), shown[50, 120].min()] == [0, 255, 255]


def test_strays_are_named_and_left_out_of_the_bounds(panto, doc):
    space = doc.modelspace()
    for x in np.linspace(0, 10, 600):
        space.add_line((x, 0), (x, 6))
    space.add_circle((9000, 50), 1, {"layer": "Notes"})
    space.add_line((-4000, -4000), (-4001, -4000))
    done = run(panto, doc, "print(import('a.dxf'):bounds())")
    assert done.stdout.split() == ["0.0", "0.0", "10.0", "6.0"] and len(done.stderr.splitlines()) == 1
    assert "a line on layer 0 at -4001, -4000; a circle on layer Notes at 8999, 49" in done.stderr


def test_walls_far_from_one_detailed_thing_are_no_strays(panto, doc):
    space, corners = doc.modelspace(), square(0, 0, 20)
    for i in range(100):
        space.add_circle((10, 10), 0.1 + i / 1000)
    for i in range(4):
        space.add_line(corners[i - 1], corners[i])
    assert boxes(panto, doc, "") == [[0, 0, 20, 20]]


def test_text_takes_its_heights_and_keeps_its_words(panto, doc):
    space = doc.modelspace()
    space.add_mtext(r"{\H0.1x;Small}\P\H4;Large", {"char_height": 2.5})
    space.add_mtext("two-part words", {"char_height": 1, "width": 0.01})
    doc.blocks.new("b")
    attribute = space.add_blockref("b", (0, 0)).add_attrib("TAG", "x")
    attribute.embed_mtext(space.add_mtext(r"Room 1\P12 m2", {"insert": (5, 5), "char_height": 0.5}))
    found = texts(exported(panto, doc))
    assert set(found) == {"Small", "Large", "two-part", "words", "Room 1", "12 m2"}
    assert [found[word].dxf.height for word in ["Small", "Large"]] == pytest.approx([0.25, 4])
    assert found["Room 1"].dxf.insert.isclose((5, 4.5)) and found["12 m2"].dxf.insert.y < 4


def test_blank_lines_are_passed_over(panto):
    tags = "0 SECTION 2 ENTITIES 0 TEXT 1  0 LINE 11 3 21 4 0 ENDSEC 0 EOF ".replace(" ", "\n")
    panto.write("a.dxf", tags.replace("0\nLINE", "\n \n0\nLINE"))
    panto.write("b.dxf", tags.replace("\n", "\n\n"))
    done = panto.run("print(import('a.dxf'):bounds()) print(import('b.dxf'):bounds())")
    assert done.stdout == "0.0\t0.0\t3.0\t4.0\n" * 2
    assert "a.dxf: passed over blank lines, the first at line 9" in done.stderr


def clip(insert, points, shift=0, hole=None):
    """As XCLIP does. ezdxf has no such object, so a plain record takes its name."""
    holder = insert.new_extension_dict().dictionary.add_new_dict("ACAD_FILTER", hard_owned=True)
    record = holder.add_xrecord("SPATIAL")
    record.DXFTYPE = "SPATIAL_FILTER"
    matrix = [1, 0, 0, shift, 0, 1, 0, 0, 0, 0, 1, 0]
    record.reset([*((10, p) for p in points), (71, 1), *((40, v) for v in matrix + [0] * 12)])
    if hole:
        record.new_extension_dict().add_xrecord("ACAD_XREC_ROUNDTRIP").reset(
            [(102, "ACAD_INVERTEDCLIP_ROUNDTRIP"), *((10, p) for p in hole),
             (102, "ACAD_INVERTEDCLIP_ROUNDTRIP_COMPARE")])


def test_clipped_inserts_nested_turned_and_inverted(panto, doc):
    fill(doc.blocks.new("slab"), square(0, 0, 8))
    clip(doc.blocks.new("outer").add_blockref("slab", (0, 0)), [(100, 0), (108, 0), (100, 8)], shift=-100)
    clip(doc.modelspace().add_blockref("outer", (9, 1), {"rotation": 90}), [(0, 0), (4, 8)])
    clip(doc.modelspace().add_blockref("slab", (11, 11)), square(-1, -1, 10), hole=[(2, 2), (5, 5)])
    shown = ink(picture(panto, doc))
    assert shown[10:50, 10:90].sum() == shown[:100].sum() == pytest.approx(100 * (32 - 8), rel=0.01)
    assert shown[100:].sum() == pytest.approx(100 * (64 - 9), rel=0.01) and shown[145, 145] == 0


def test_draw_order(panto, doc):
    space = doc.modelspace()
    fill(space, square(0, 0, 4), color=1)
    space.set_redraw_order({fill(space, square(2, 2, 4), color=5).dxf.handle: "1"})
    assert list(picture(panto, doc)[30, 30]) == [255, 0, 0]


def test_multilines_leaders_and_meshes_lie_where_ezdxf_says(panto, doc):
    style = doc.mline_styles.new("wall")
    style.elements.append(0.5), style.elements.append(-0.2)
    style.dxf.flags = style.END_ROUND
    new = doc.blocks.new
    new("open").add_mline([(0, 0), (5, 1), (7, 4)], dxfattribs={"style_name": "wall"})
    new("ring").add_mline(square(0, 0, 5), close=True, dxfattribs={"style_name": "wall", "scale_factor": 2})
    new("faces").add_polyface().append_faces([square(1, 2, 3), [(0, 0), (9, 1), (2, 2)]])
    mesh = new("grid").add_polymesh((2, 3))
    for m, n in np.ndindex(2, 3):
        mesh.set_mesh_vertex((m, n), (4 * m + n, 2 * n, m))
    new("bubble", (1, 1)).add_circle((1, 1), 5)
    leader = new("leader").add_multileader_block("Standard")
    leader.set_content("bubble", scale=2)
    leader.add_leader_line(ConnectionSide.left, [Vec2(-60, 5)])
    leader.build(Vec2(10, 40))
    names = ["open", "ring", "faces", "grid", "leader"]
    for name, found in zip(names, boxes(panto, doc, *(f"block = '{name}'" for name in names)), strict=True):
        assert found == pytest.approx(extents(doc.blocks[name][0].virtual_entities()), abs=0.02), name


def test_dimensions_with_no_block_and_notes_say_what_they_should(panto, doc):
    space = doc.modelspace()
    plain = {"dimlfac": 1, "dimdec": 2, "dimadec": 0, "dimzin": 8, "dimdsep": ord(".")}
    for dimension in [
        space.add_linear_dim((0, 2), (0, 0), (3, 1), override=plain),
        space.add_linear_dim((5, 0), (0, 0), (1, 62.5), angle=90, override={**plain, "dimlunit": 4}),
        space.add_aligned_dim((0, 0), (3, 4), 1, text="<> m", override=plain),
        space.add_radius_dim((1, 6), radius=1.5, angle=30, override=plain),
        space.add_diameter_dim((6, 6), radius=2, angle=130, override=plain),
        space.add_angular_dim_3p((2, 1), (0, 0), (2, 0), (2, 2), override=plain),
        space.add_angular_dim_2l((-1, 2), ((0, 0), (2, 0)), ((0, 0), (2, 2)), override=plain),
        space.add_arc_dim_3p((2, 2), (0, 0), (2, 0), (0, 2), override=plain),
        space.add_ordinate_x_dim((15, 5), (1, 2), override=plain),
    ]:
        dimension.commit()
    note = space.add_multileader_mtext("Standard")
    note.set_content("Fire door")
    note.build(Vec2(0, 0))
    assert set(texts(exported(panto, doc))) == \
        {"3", "5'-2 1/2\"", "5 m", "R1.5", "Ø4", "45°", "135°", f"{math.pi:.2f}", "15", "Fire door"}


def test_an_override_of_the_wrong_kind_is_passed_over(panto):
    tags = "0 SECTION 2 ENTITIES 0 DIMENSION 14 3 1000 DSTYLE 1002 { 1070 342 40 1.5 0 ENDSEC 0 EOF "
    panto.write("a.dxf", tags.replace(" ", "\n"))
    assert panto.run("print(select(3, import('a.dxf'):bounds()))").stdout.startswith("3.0\t")


def test_images_are_found_beside_the_drawing_or_named(panto, doc):
    scan = Image.new("RGB", (20, 20), "red")
    scan.paste("blue", (0, 0, 20, 10))
    scan.save(panto.folder / "scan.png")
    for x, name in [(0, r"C:\jobs\scan.png"), (10, "lost.png")]:
        doc.modelspace().add_image(doc.add_image_def(name, (20, 20)), (x, 0), (8, 8))
    shown = picture(panto, doc)
    assert [list(shown[y, 40]) for y in [20, 60]] == [[255, 0, 0], [0, 0, 255]]
    assert "skipped 1 IMAGE 'lost.png'" in run(panto, None, "import 'a.dxf'").stderr


def test_layouts_and_their_viewports(panto, doc):
    paper = doc.layout("Layout1")
    paper.add_line((1, 1), (2, 3))
    assert boxes(panto, doc, "") == [[1, 1, 2, 3]]
    fill(doc.modelspace(), square(100, 100, 100))
    paper.delete_all_entities()
    paper.add_viewport((10, 10), (8, 8), (100, 100), 80, dxfattribs={"layer": "hidden"})
    doc.layers.add("hidden").off()
    shown = ink(picture(panto, doc, "block = 'layout1'"))
    assert shown[100:140, 100:140].sum() == shown.sum() == pytest.approx(1600)


def test_warnings_put_model_space_first(panto, doc):
    doc.layout("Layout1").add_circle((0, 0), 1)
    doc.add_xref_def("site.dwg", "site")
    space = doc.modelspace()
    space.add_blockref("site", (0, 0))
    space.add_line((0, 0), (1, 1), {"thickness": 1, "extrusion": (1, 0, 1)})
    assert [line.split("a.dxf: ")[1] for line in run(panto, doc, "import 'a.dxf'").stderr.splitlines()] == [
        "skipped 1 external reference to 'site.dwg'", "simplified 1 with thickness at a tilt",
        "skipped 1 entity in paper space"]


@pytest.mark.parametrize("setting", [0, 1])
def test_frames_that_would_be_plotted_are_warned_of(panto, doc, setting):
    Image.new("RGB", (20, 20)).save(panto.folder / "photo.png")
    doc.modelspace().add_image(doc.add_image_def("photo.png", (20, 20)), (0, 0), (8, 8))
    doc.modelspace().add_wipeout(square(11, 1, 2))
    fill(doc.blocks.new("slab"), square(0, 0, 8))
    clip(doc.modelspace().add_blockref("slab", (0, 9)), [(0, 0), (4, 8)])
    doc.header["$XCLIPFRAME"] = setting
    doc.set_raster_variables(frame=setting)
    doc.set_wipeout_variables(frame=setting)
    said = run(panto, doc, "import 'a.dxf'").stderr
    assert [f"1 {kind} with a frame" in said for kind in ("IMAGE", "WIPEOUT", "XCLIP")] == [setting] * 3


def test_color(panto, doc):
    space = doc.modelspace()
    doc.blocks.new("b").add_lwpolyline([(0, 1), (4, 1)], dxfattribs={"const_width": 1, "color": 4})
    space.add_blockref("b", (0, 0))
    fill(space, square(10, 0, 8), color=2)
    space.add_wipeout(square(11, 1, 2))
    space.add_text("H", height=8, dxfattribs={"insert": (0, 10), "color": 0})
    shown = picture(panto, doc, "color = 'red'")
    red, green, blue = shown[60, 160]
    assert list(shown[10, 20]) == [255, 0, 0] and shown[20, 120].min() == 255
    assert red == 255 and 128 < green == blue < 230
    assert shown[100:, :, 0].min() == 255 and shown[100:, :, 1].min() == 0


def test_area_cuts_the_geometry_and_keeps_layers_blocks_and_arcs(panto, doc):
    space = doc.modelspace()
    doc.blocks.new("DOOR").add_arc((0, 0), 1, 0, 90)
    for x in [2, 9.5, 30]:
        space.add_blockref("DOOR", (x, 2), {"layer": "Doors"})
    space.add_line((-5, 0), (50, 0), {"layer": "Walls"})
    space.add_lwpolyline([(5, 4), (15, 4)], dxfattribs={"const_width": 1, "layer": "Walls"})
    fill(space, square(8, 5, 9), layer="Walls")
    space.add_text("Upstairs", dxfattribs={"insert": (30, 0)})
    left = exported(panto, doc, "area = { 0, -1, 10, '7m' }, color = 'gray'")
    assert extents(left) == pytest.approx([0, 0, 10, 6], abs=1e-3) and not texts(left)
    arcs = [e for e in left if e.dxftype() == "ARC"]
    assert [(a.dxf.end_angle - a.dxf.start_angle) % 360 for a in arcs] == pytest.approx([90, 30])
    done = run(panto, None, """local part = place(import('a.dxf', { area = { 0, -1, 10, 7 } }), 0, 0)
        print(part:find('DOOR') ~= nil) import('a.dxf', { area = { 500, 0, 1, 1 } })""", "-o", "a.svg")
    assert done.stdout == "true\n" and "nothing in that area" in done.stderr
    assert '"Doors"' in (panto.folder / "a.svg").read_text()
    assert "above 0" in panto.error("import('a.dxf', { area = { 0, 0, -1, 1 } })")


def test_a_picture_takes_color_and_area(panto):
    Image.new("RGB", (40, 40)).save(panto.folder / "a.png")
    done = panto.run("""local part = import('a.png', { color = 'blue', area = { 10, 10, 20, 5 } })
        print(part:bounds()) print(part:pixel(15, 12))""")
    assert done.stdout.split() == ["10.0", "10.0", "20.0", "5.0", "0.0", "0.0", "1.0", "1.0"]
    assert "PNG, 40 by 40 pixels" in panto.command("a.png", "--info").stdout


@pytest.mark.parametrize("metre, unit", [(1000, "millimetres"), (1 / 0.0254, "inches"), (1 / 0.3048, "feet")])
def test_info_tells_the_unit_by_the_doors(panto, doc, metre, unit):
    space, door = doc.modelspace(), doc.blocks.new("DOOR")
    door.add_arc((0, 0), 0.9, 0, 90), door.add_line((0, 0), (0, 0.9))
    space.add_lwpolyline(square(0, 0, 10 * metre), close=True, dxfattribs={"layer": "Walls"})
    for x in range(1, 4):
        space.add_blockref("DOOR", (x * metre, metre), {"layer": "Doors"}).set_scale(metre)
    for x in range(20):  # rounded corners, which would be doors in another unit
        space.add_arc((x / 3 * metre + metre, 5 * metre), 0.08 * metre, 0, 90)
    doc.saveas(panto.folder / "a.dxf")
    lines = [" ".join(line.split()) for line in panto.command("a.dxf", "--info").stdout.splitlines()]
    assert lines[0] == "unit stated: m" and lines[1].startswith(f"unit suggested: {unit}; import it with")
    assert {f"in {unit}, that is 10 by 10 m, from 0, 0", "outliers: none", "6 Doors", "3 DOOR"} <= set(lines)


def test_info_of_scripts_and_tables(panto):
    panto.write("a.csv", "Desk;Name\n1;Ann\n")
    assert panto.command("a.csv", "--info").stdout == "rows: 1\ncolumns: desk, name\n"
    assert "extents: 4 by 3, from 1, 2 to 5, 5" in panto.run("rect(1, 2, 4, 3)", "--info").stdout
    assert "only prints" in panto.command("a.csv", "--info", "--check", status=2).stderr


def test_info_leaves_a_layer_that_is_off_out_of_every_page(panto, doc):
    doc.layers.add("old").off()
    doc.modelspace().add_line((0, 0), (4, 3))
    doc.modelspace().add_line((0, 0), (8, 6), dxfattribs={"layer": "old"})
    doc.saveas(panto.folder / "a.dxf")
    script = """local plan = import "a.dxf"
        for _, name in ipairs { "A", "B" } do page(name, function() place(plan, 0, 0) end) end"""
    assert panto.run(script, "--info").stdout.count("extents: 4 by 3,") == 2
