"""Seeded floor plans in the ways that drafters draw them, with the areas that they were made from.

A plan is two rows of rooms along a corridor, and perhaps a half-round room at its east end. It is laid out in
metres, and written at any angle and in any unit."""
import itertools
import math
import random
from collections import namedtuple

import ezdxf
from ezdxf.math import Matrix44

WALLS = ["lines", "uncapped", "polylines", "boxes", "hatch", "solids", "single", "wide", "mline", "block"]
DOORS = ["gap", "arc", "leaf", "bulge", "block", "double", "over"]
WINDOWS = ["lines", "layer", "block", "over"]
UNITS = {"mm": (0.001, 4), "cm": (0.01, 5), "m": (1, 6), "in": (0.0254, 1), "ft": (0.3048, 2)}
# For walls, doors, windows, furniture and dimensions.
LAYERS = [
    ("A-WALL", "A-DOOR", "A-GLAZ", "I-FURN", "A-ANNO-DIMS"),
    ("Wände", "Türen", "Fenster", "Möbel", "Bemaßung"),
    ("MURS", "PORTES", "FENETRES", "MOBILIER", "COTES"),
    ("muros", "puertas", "ventanas", "muebles", "cotas"),
    ("Стены", "Двери", "Окна", "Мебель", "Размеры"),
    ("墙体", "门", "窗", "家具", "标注"),
    ("base$0$A-Wall-Full", "base$0$A-Door", "base$0$A-Window", "L7", "L8"),
    ("0", "DOORS", "WINDOWS", "FURNITURE", "DIM"),
    ("0", "0", "0", "0", "0"),
    ("01", "02", "03", "04", "05"),
]

Style = namedtuple("Style", "walls doors windows layers unit angle sloppy curved")
Room = namedtuple("Room", "name x y area")
# It runs along x, or else along y, at `level`. An opening's `side` is the one that it swings to.
Wall = namedtuple("Wall", "along_x level start end thickness openings")
Opening = namedtuple("Opening", "kind start end side")


def random_style(seed, **chosen):
    pick = random.Random(f"style {seed}")
    return Style(pick.choice(WALLS), pick.choice(DOORS), pick.choice(WINDOWS), pick.choice(LAYERS),
                 pick.choice(list(UNITS)), pick.choice([0, pick.uniform(0, 360)]), pick.random() < 0.6,
                 pick.random() < 0.3)._replace(**chosen)


def point(wall, along, aside=0):
    return (along, wall.level + aside) if wall.along_x else (wall.level + aside, along)


def corners(wall, start, end, half=None):
    half = wall.thickness / 2 if half is None else half
    return [point(wall, a, b) for a, b in [(start, -half), (end, -half), (end, half), (start, half)]]


def outline_edges(boxes):
    """The boundary of some upright boxes taken together, as edges with the inside on their left."""
    xs, ys = (sorted({round(p[i], 9) for box in boxes for p in box}) for i in (0, 1))
    full = set()
    for box in boxes:
        (i0, i1), (j0, j1) = (sorted(axis.index(round(box[k][i], 9)) for k in (0, 2))
                              for i, axis in enumerate([xs, ys]))
        full |= set(itertools.product(range(i0, i1), range(j0, j1)))
    for i, j in sorted(full):
        cell = [(xs[i], ys[j]), (xs[i + 1], ys[j]), (xs[i + 1], ys[j + 1]), (xs[i], ys[j + 1])]
        for k, beside in enumerate([(i, j - 1), (i + 1, j), (i, j + 1), (i - 1, j)]):
            if beside not in full:
                yield cell[k], cell[(k + 1) % 4]


def rings_of(boxes):
    following = dict(outline_edges(boxes))
    while following:
        ring = [next(iter(following))]
        while following[ring[-1]] != ring[0]:
            ring.append(following[ring[-1]])
        for corner in ring:
            del following[corner]
        yield [b for a, b, c in zip(ring[-1:] + ring, ring, ring[1:] + ring) if a[0] != c[0] and a[1] != c[1]]


class Plan:
    def __init__(self, seed, style=None, missing=False, width=None):
        """With `missing`, the first room's south wall has a hole of 2.8 m, whose ends are `leak`."""
        self.random, self.style = random.Random(seed), style or random_style(seed)
        self.rooms, self.walls, self.columns, self.desks = [], [], [], []
        thin = self.style.walls == "single"
        self.outer = 0 if thin else self.random.choice([0.2, 0.24, 0.3, 0.365, 0.45])
        self.inner = 0 if thin else self.random.choice([0.075, 0.1, 0.125, 0.2])
        self.width = width or self.random.uniform(13, 22)
        self.lay_out(missing)
        self.shift = [self.random.uniform(-300, 300) for _ in range(2)]

    def placed(self, x, y):
        """Where a point of the layout is in the file, in metres."""
        c, s = math.cos(math.radians(self.style.angle)), math.sin(math.radians(self.style.angle))
        return self.shift[0] + c * x - s * y, self.shift[1] + s * x + c * y

    def count(self, kind):
        return sum(opening.kind == kind for wall in self.walls for opening in wall.openings)

    def lay_out(self, missing):
        uniform, outer, inner = self.random.uniform, self.outer, self.inner
        width = self.width
        ys = list(itertools.accumulate([0, uniform(3.2, 5), uniform(1.6, 2.4), uniform(4.5, 7)]))
        self.height, middle = ys[3], (ys[1] + ys[2]) / 2
        for row, (face, back, side) in enumerate([(ys[0], ys[1], -1), (ys[3], ys[2], 1)]):
            front = Wall(True, face, -outer / 2, width + outer / 2, outer, [])
            hall = Wall(True, back, 0, width, inner, [])
            count = int(width / uniform(4.2, 6))
            xs = [0, *(width * (i + uniform(-0.08, 0.08)) / count for i in range(1, count)), width]
            self.walls += [front, hall, *(Wall(False, x, *sorted([face, back]), inner, []) for x in xs[1:-1])]
            for i, (a, b) in enumerate(zip(xs, xs[1:])):
                a, b = a + (inner if i else outer) / 2, b - (inner if b < width else outer) / 2
                self.add_room(f"R{row}{i}", a, b, front, hall, side, missing and not self.rooms)
        door = Opening("door", middle - 0.5, middle + 0.5, -1)
        self.exit = (0, middle)
        self.walls += [Wall(False, 0, 0, ys[3], outer, [door]),
                       Wall(False, width, 0, ys[3], outer, [door._replace(side=1)] * self.style.curved)]
        self.rooms.append(Room("Corridor", width / 2, middle, (width - outer) * (ys[2] - ys[1] - inner)))
        if self.style.curved:
            self.rooms.append(Room("Bay", width + 2, middle, math.pi * (ys[3] - outer) ** 2 / 8))

    def add_room(self, name, a, b, front, hall, side, missing):
        uniform, depth = self.random.uniform, abs(front.level - hall.level) - (self.outer + self.inner) / 2
        size = 1.6 if self.style.doors == "double" else self.random.choice([0.8, 0.9, 1])
        start = self.random.choice([a + 0.12, b - size - 0.12, uniform(a + 0.2, b - size - 0.2)])
        hall.openings.append(Opening("door", start, start + size, side))
        size = 2.8 if missing else uniform(0.9, 2.6)
        start = uniform(a + 0.3, b - size - 0.3)
        front.openings.append(Opening("hole" if missing else "window", start, start + size, 0))
        if missing:
            self.leak = point(front, start), point(front, start + size)
        area, y = (b - a) * depth, front.level - side * self.outer / 2
        if b - a > 4.5 and depth > 5:
            self.columns.append((a + 1.7, y - side * 3.1))
            area -= 0.45 ** 2
        self.desks.append((b - 2.3, y - side * 1.1 - 0.4))
        self.rooms.append(Room(name, a + 0.4, y - side * 0.6, area))

    def stretches(self):
        """The solid parts of each wall."""
        for wall in self.walls:
            cuts = [each for each in wall.openings
                    if {"door": self.style.doors, "window": self.style.windows}.get(each.kind) != "over"]
            stops = [wall.start, *(at for each in cuts for at in (each.start, each.end)), wall.end]
            yield from ((wall, a, b) for a, b in zip(stops[::2], stops[1::2]))

    def save(self, path, stated=None):
        """`stated` is the unit that the header names, if that is not the true one."""
        drafter = Drafter(self)
        drafter.doc.header["$INSUNITS"] = UNITS[stated or self.style.unit][1]
        drafter.doc.saveas(path)
        return path


class Drafter:
    """Draws a plan as one block, which is then exploded or inserted where the plan lies."""

    def __init__(self, plan):
        self.plan, self.style, self.random = plan, plan.style, random.Random(plan.width)
        self.doc = ezdxf.new("R2010")
        self.on = dict(zip(["wall", "door", "window", "furniture", "dimension"],
                           ({"layer": name} for name in self.style.layers)))
        for name in set(self.style.layers) - {"0"}:
            self.doc.layers.add(name)
        self.space = self.doc.modelspace()
        self.make_blocks()
        self.draw_walls()
        for wall in plan.walls:
            for opening in wall.openings:
                if opening.kind != "hole":
                    (self.draw_door if opening.kind == "door" else self.draw_window)(wall, opening)
        self.draw_clutter()
        size = 1 / UNITS[self.style.unit][0]
        move = Matrix44.chain(Matrix44.z_rotate(math.radians(self.style.angle)),
                              Matrix44.translate(*plan.shift, 0), Matrix44.scale(size))
        for entity in self.space:
            width = entity.dxftype() == "MLINE" and entity.dxf.scale_factor
            entity.transform(move)
            if width:  # which ezdxf does not always scale
                entity.set_scale_factor(width * size)

    def make_blocks(self):
        door, window, chair, dimension = (self.doc.blocks.new(name) for name in ["B1", "B2", "B3", "*D1"])
        door.add_arc((0, 0), 1, 0, 90)
        door.add_lwpolyline([(0, 0), (0.04, 0), (0.04, 1), (0, 1)], close=True)
        window.add_lwpolyline([(0, -0.5), (1, -0.5), (1, 0.5), (0, 0.5)], close=True)
        window.add_line((0, 0), (1, 0))
        chair.add_lwpolyline([(-0.22, -0.2), (0.22, -0.2), (0.22, 0.2), (-0.22, 0.2)], close=True)
        chair.add_arc((0, 0), 0.33, 225, 315)
        for x in (0, self.plan.width):
            dimension.add_line((x, -0.4), (x, -1.4))
        dimension.add_line((-0.1, -1.2), (self.plan.width + 0.1, -1.2))

    def line(self, space, a, b, on):
        """A sloppy line stops short or runs over by up to 15 mm."""
        size = math.dist(a, b)
        slips = [self.random.uniform(-0.015, 0.015) * (self.style.sloppy and self.random.random() < 0.4)
                 / size for _ in range(2)]
        space.add_line([p + (p - q) * slips[0] for p, q in zip(a, b)],
                       [q + (q - p) * slips[1] for p, q in zip(a, b)], dxfattribs=on)

    def draw_walls(self):
        style, space, on = self.style.walls, self.space, self.on["wall"]
        stretches = list(self.plan.stretches())
        boxes = [corners(*each) for each in stretches]
        if style == "block":
            space.add_blockref("FLOOR", (0, 0), dxfattribs=on)
            space, on = self.doc.blocks.new("FLOOR"), {}
        if style in ("lines", "uncapped", "block"):
            for ring in rings_of(boxes):
                for a, b in zip(ring, ring[1:] + ring[:1]):
                    is_cap = any({a, b} == {tuple(round(v, 9) for v in p) for p in pair} for box in boxes
                                 for pair in [(box[1], box[2]), (box[3], box[0])])
                    if style != "uncapped" or not is_cap:
                        self.line(space, a, b, on)
        elif style in ("polylines", "boxes"):
            for ring in rings_of(boxes) if style == "polylines" else boxes:
                space.add_lwpolyline(ring, close=True, dxfattribs=on)
        elif style == "hatch":
            hatch = space.add_hatch(dxfattribs=on)
            if self.style.sloppy:
                hatch.set_pattern_fill("ANSI31", scale=0.03)
            for ring in rings_of(boxes):
                hatch.paths.add_polyline_path(ring)
        else:
            for stretch in stretches:
                self.draw_stretch(*stretch)
        for x, y in self.plan.columns:
            box = corners(Wall(True, y, 0, 0, 0.45, []), x - 0.225, x + 0.225)
            if self.style.sloppy:
                space.add_solid([box[i] for i in (0, 1, 3, 2)], dxfattribs=on)
            else:
                space.add_lwpolyline(box, close=True, dxfattribs=on)
        for aside in {-self.plan.outer / 2, self.plan.outer / 2} if self.style.curved else []:
            centre = (self.plan.width + self.plan.outer / 2, self.plan.height / 2)
            space.add_arc(centre, self.plan.height / 2 + aside, -90, 90, dxfattribs=on)

    def draw_stretch(self, wall, start, end):
        style, on, ends = self.style.walls, self.on["wall"], [point(wall, start), point(wall, end)]
        if style == "single":
            self.line(self.space, *ends, on)
        elif style == "solids":
            self.space.add_solid([corners(wall, start, end)[i] for i in (0, 1, 3, 2)], dxfattribs=on)
        elif style == "wide":
            self.space.add_lwpolyline(ends, dxfattribs={**on, "const_width": wall.thickness})
        else:
            self.space.add_mline(ends, dxfattribs={**on, "scale_factor": wall.thickness, "justification": 1})

    def draw_door(self, wall, door):
        style, on, size = self.style.doors, self.on["door"], door.end - door.start
        leaves = [(door.start, 1), (door.end, -1)]
        if style == "double":
            size /= 2
        else:
            leaves = [self.random.choice(leaves)] * (style != "gap")
        for at, way in leaves:
            face = door.side * wall.thickness / 2
            hinge, shut = point(wall, at, face), point(wall, at + way * size, face)
            wide = point(wall, at, face + door.side * size)
            turn = way * door.side * (1 if wall.along_x else -1)
            angle = math.degrees(math.atan2(shut[1] - hinge[1], shut[0] - hinge[0]))
            if style == "block":
                self.space.add_blockref("B1", hinge, dxfattribs={
                    **on, "rotation": angle, "xscale": size, "yscale": turn * size})
            elif style == "bulge":
                self.space.add_lwpolyline([(*shut, turn * math.tan(math.pi / 8)), (*wide, 0), (*hinge, 0)],
                                          format="xyb", dxfattribs=on)
            else:
                self.space.add_arc(hinge, size, *sorted([angle, angle + 90 * turn]), dxfattribs=on)
                if style != "arc":
                    self.line(self.space, hinge, wide, on)

    def draw_window(self, wall, window):
        style, depth = self.style.windows, wall.thickness or 0.1
        on = self.on["wall" if style == "lines" else "window"]
        if style == "block":
            self.space.add_blockref("B2", point(wall, window.start), dxfattribs={
                **on, "xscale": window.end - window.start, "yscale": depth})
            return
        self.space.add_lwpolyline(corners(wall, window.start, window.end, depth / 2), close=True,
                                  dxfattribs=on)
        for aside in (-depth / 6, depth / 6):
            self.line(self.space, point(wall, window.start, aside), point(wall, window.end, aside), on)

    def draw_clutter(self):
        on = self.on["furniture"]
        for x, y in self.plan.desks:
            self.space.add_lwpolyline([(x, y), (x + 1.6, y), (x + 1.6, y + 0.8), (x, y + 0.8)], close=True,
                                      dxfattribs=on)
            self.space.add_blockref("B3", (x + 0.8, y - 0.25), dxfattribs=on)
        for room in self.plan.rooms:
            self.space.add_text(room.name, dxfattribs={**on, "height": 0.25, "insert": (room.x, room.y)})
        self.space.add_blockref("*D1", (0, 0), dxfattribs=self.on["dimension"])


def survey_script(plan, file, unit="m", move="identity"):
    """Prints the area of each room in square metres, and then counts the doors, windows and columns."""
    spots = ", ".join('{"%s", %r, %r}' % (room.name, *plan.placed(room.x, room.y)) for room in plan.rooms)
    return f"""local office = require "office"
sheet {{ units = "{unit}" }}
local m, move = length "1m", {move}
office.building(place(import "{file}", move))
for _, spot in ipairs {{ {spots} }} do
  local room = office.room_at(spot[1], move:apply(spot[2] * m, spot[3] * m))
  print(room:area() / m ^ 2 / math.abs(move:determinant()))
end
office.rule("count", function(plan) print(#plan.doors, #plan.windows, #plan.columns) end)
"""


def faults(plan, output):
    """What is wrong with the output of that script."""
    lines = output.splitlines()
    found = [f"{room.name} is {line}, not {room.area:.2f}" for room, line in zip(plan.rooms, lines)
             if abs(float(line) / room.area - 1) > 0.01]
    counts = f"{plan.count('door')}\t{plan.count('window')}\t{len(plan.columns)}"
    return found + [f"{lines[len(plan.rooms):]}, not {counts!r}"] * (lines[len(plan.rooms):] != [counts])
