"""Drawing, beside LÖVE, Cairo and Skia."""
import os
import re
from functools import partial

from files import large_drawing
from harness import HERE, PANTO, ROOT, interleaved, output, peak_mib, report, scratch, wall_ms
from likeness import ROUGH, SMOOTH, check_alike, difference, load

FRAMES = 23
CAIRO = ROOT / "build/tests/cairo_peer"
SKIA = ROOT / "build/skia/node_modules"  # scripts/bench installs it where there is Node
CPU_PEERS = ["cairo", *(["skia"] if SKIA.exists() else [])]
os.environ["NODE_PATH"] = str(SKIA)


def figure(text, name="median_ms"):
    return float(re.search(name + r"=([-\d.]+)", text)[1])


def command(who, workload, count, frames, png=None):
    if who == "panto":
        return [PANTO, HERE / "workloads.lua", "--set", f"workload={workload}", "--set",
                f"n={count}", "--frames", frames, *(["-o", png] if png else ["--stats"])]
    if who == "cairo":
        return [CAIRO, workload, count, frames, *filter(None, [png])]
    if who == "skia":
        return ["node", HERE / "skia.js", workload, count, frames, *filter(None, [png])]
    return ["love", HERE / "love", workload, count, who.split()[1], frames, *filter(None, [png])]


def median_ms(*words):
    return figure(output(*words))


def own_ms(*words):
    """With a driver that does nothing, which leaves about what a computer with a GPU would spend."""
    return figure(output(*words, env={**os.environ, "GALLIUM_NOOP": "true"}))


def check_pictures(workload, count, peers):
    for who in ["panto", *peers]:
        output(*command(who, workload, count, 3, scratch(who + ".png")))
    for who in peers:
        check_alike(scratch("panto.png"), scratch(who + ".png"), SMOOTH if who == "cairo" else ROUGH)


def race(workload, count, peers, also=()):
    """Against the fastest of `peers`. Those in `also` do not anti-alias, and are only shown."""
    everyone = [*peers, *also]
    check_pictures(workload, count, everyone)
    ms = interleaved({
        who: partial(median_ms, *command(who, workload, count, 5 if slow(who, count) else FRAMES))
        for who in ["panto", *everyone]})
    others = ", ".join(f"{who} {ms[who]:.1f}" for who in everyone)
    ratio = min(ms[who] for who in peers) / ms["panto"]
    report(f"{workload} {count:,}", f"{ms['panto']:.1f} ms: {ratio:.2f}x ({others})")
    own = interleaved({who: partial(own_ms, *command(who, workload, count, 5 if slow(who, count) else FRAMES))
                       for who in ["panto", "love plain"]}, rounds=3)
    report("  own cost", f"{own['panto']:.1f} ms (love plain {own['love plain']:.1f})")


def slow(who, count):
    return count > 50000 and who in ("cairo", "skia", "love plain")


FLOOR_PEERS = ["love plain", "love tuned", *CPU_PEERS]


def fit():
    for count in (1000, 10000, 100000):
        race("fit", count, FLOOR_PEERS)


def cliffs():
    floor = command("panto", "fit", 100000, FRAMES)
    floors = {"plain": floor, "1,000,000": command("panto", "fit", 1000000, FRAMES),
              **{twist: [*floor, "--set", "twist=" + twist]
                 for twist in ("pen", "text", "clip", "moving")}}
    ms = interleaved({name: partial(median_ms, *words) for name, words in floors.items()})
    for name in floors:
        report(f"fit 100,000: {name}", f"{ms[name]:.1f} ms, {ms[name] / ms['plain']:.2f} times as long")
    afresh = {count: median_ms(*command("panto", "fit", count, 7), "--set", "twist=zooming")
              for count in (100000, 1000000)}
    report("fit, while zooming", ", ".join(f"{count:,}: {time:.0f} ms" for count, time in afresh.items()))


def zoom():
    race("zoom", 100000, FLOOR_PEERS)
    ms = interleaved({n: partial(median_ms, *command("panto", "zoom", n, FRAMES))
                      for n in (1000, 100000)})
    report("zoom 100,000 to 1,000", f"{ms[100000] / ms[1000]:.2f} times as long")


def swarm():
    race("swarm", 10000, ["love msaa", *CPU_PEERS], also=["love plain", "love tuned"])


def strokes():
    race("strokes", 1000, ["love plain", "love msaa", *CPU_PEERS], also=["love tuned"])


def trails():
    race("trails", 5000, ["love plain", "love tuned"])
    for frames in (300, 3000):
        text = output("/usr/bin/time", "-f", "peak=%M", *command("panto", "trails", 5000, frames))
        report(f"trails, {frames:,} frames", f"{figure(text):.1f} ms, {figure(text, 'peak') / 1024:.0f} MiB")


MATHS = """local start, sum = os.clock(), 0
for i = 1, 1000000 do
  local x, y = (translate(i, 2) * rotate(i) * scale(2, 3)):apply(1, 1)
  sum = sum + x + y
end
print(("median_ms=%.3f sum=%.0f"):format(1000 * (os.clock() - start), sum))"""


def maths():
    commands = {"panto": [PANTO, scratch("maths.lua", MATHS), "--check"],
                "love": command("love plain", "maths", 1000000, 1)}
    ours, theirs = (figure(output(*words), "sum") for words in commands.values())
    assert abs(ours / theirs - 1) < 1e-6
    ms = interleaved({who: partial(median_ms, *words) for who, words in commands.items()})
    report("maths", f"{ms['panto']:.0f} ms: {ms['love'] / ms['panto']:.2f}x (love {ms['love']:.0f})")


def cold():
    ms = interleaved({who: partial(wall_ms, *command(who, "fit", 1000, 1, scratch("cold.png")))
                      for who in ["panto", "love plain", "cairo"]}, rounds=9)
    report("cold", f"{ms['panto']:.0f} ms: {ms['love plain'] / ms['panto']:.2f}x "
                   f"(love {ms['love plain']:.0f}, cairo {ms['cairo']:.0f})")


MILLION = """local dot = symbol("dot", function() rect(-0.8, -0.4, 1.6, 0.8, { fill = "tan" }) end)
local n, start = param("n", 0), os.clock()
for i = 0, n - 1 do place(dot, 2000 * math.random(), 2000 * math.random(), i) end
print(("build=%.3f"):format(os.clock() - start))
for _ = 1, 3 do pick(0, 0) end
start = os.clock()
for _ = 1, 10000 do pick(2000 * math.random(), 2000 * math.random()) end
print(("pick=%.4f"):format((os.clock() - start) / 10))"""


def million():
    run = [PANTO, scratch("million.lua", MILLION), "--check", "--set"]
    text, size = output(*run, "n=1000000"), peak_mib(*run, "n=1000000") - peak_mib(*run, "n=1")
    report("1,000,000 instances", f"built in {figure(text, 'build'):.2f} s, {size * 1.048576:.0f} "
                                  f"bytes each once indexed; pick {figure(text, 'pick'):.3f} ms")


PAN = """sheet { size = { 1280, 720 } }
local x, y, w, h = place(import "%s", 0, 0):bounds()
local pixel = math.max(w / 1280, h / 720)
animate(function(t) view(x + 0.37 * 60 * t * pixel, y, 1280 * pixel, 720 * pixel) end)"""


def plan():
    script = scratch("pan.lua", PAN % large_drawing("floor.dxf", 300))
    words = [PANTO, script, "--frames", FRAMES, "--stats"]
    ms = interleaved({"whole": partial(median_ms, *words), "own": partial(own_ms, *words),
                      "cairo": partial(median_ms, *words, "--renderer", "cairo", "-o", scratch("pan.png"))})
    report("panning a plan", f"{ms['whole']:.1f} ms, own cost {ms['own']:.1f} (cairo {ms['cairo']:.1f})")


TILED = f"""for i = 0, 99 do
  frame(translate(36 * (i % 10), 18 * (i // 10)), function() dofile "{ROOT}/examples/office.lua" end)
end"""


def real():
    for name, path in [("example floor, 10 by 10", scratch("tiled.lua", TILED)),
                       ("10 MB DXF", large_drawing("large.dxf", 5800))]:
        ms = interleaved({
            renderer: partial(median_ms, PANTO, path, "--frames", 7, "--stats", "--renderer",
                              renderer, "-o", scratch(renderer + ".png"))
            for renderer in ["gl", "cairo"]}, rounds=3)
        error = difference(load(scratch("gl.png")), load(scratch("cairo.png")))
        report(name, f"{ms['gl']:.0f} ms: {ms['cairo'] / ms['gl']:.2f}x "
                     f"(cairo {ms['cairo']:.0f}; the pictures differ by {error:.1f} RMS)")
