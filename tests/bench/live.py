"""The live loop: how soon a save shows, and what the limits cost."""
import statistics
import time

from harness import HERE, PANTO, ROOT, Screen, interleaved, output, report, running, scratch, wall_ms


def save_to_pixels(source, saves=21):
    """Each save changes the background, and the clock stops when the screen's corner follows."""
    def save(number):
        scratch("live.lua", f"{source}\nsheet {{ background = '#f0f0{number:02x}' }}")

    screen, times = Screen(), []
    save(0)
    with running(PANTO, scratch("live.lua")):
        for number in range(saves + 1):
            times.append(screen.ms_until(1, 1, lambda pixel: pixel == 0xF0F000 + number))
            time.sleep(0.1)
            save(number + 1)
    return statistics.median(times[1:])


def reload():
    source = (ROOT / "examples/transforms.lua").read_text()
    report("save to pixels", f"{save_to_pixels(source):.1f} ms for examples/transforms.lua")


WORK = {
    "loops": "local s = 0 for i = 1, 3e7 do s = s + i % 7 end",
    "tables": "for _ = 1, 300 do local t = {} for i = 1, 1e4 do table.insert(t, { i }) end end",
    "patterns": "local s = ('desk 42, '):rep(99) for _ = 1, 1e4 do s:gsub('(%a+) (%d+)', '%2') end",
    "pairs": "local t = { x = 1, y = 2, w = 3 } for _ = 1, 1e6 do for _ in pairs(t) do end end",
}


def limits():
    for name, source in WORK.items():
        script = scratch("work.lua", source)
        ms = interleaved({"panto": lambda: wall_ms(PANTO, script, "--check"),
                          "start": lambda: wall_ms(PANTO, scratch("empty.lua", ""), "--check"),
                          "lua": lambda: wall_ms("lua5.4", script)})
        report(f"limits, {name}", f"{ms['panto'] - ms['start']:.0f} ms; lua5.4 {ms['lua']:.0f} ms")


def plans():
    source = (HERE / "desks.lua").read_text()
    small, large = (save_to_pixels(f"local benches = {n}\n{source}", saves=5) for n in (20, 200))
    report("plan, 200 desks", f"{small:.0f} ms from save to pixels, with all rules")
    report("plan, 2,000 desks", f"{large:.0f} ms, {large / small:.1f} times that")


HEAVY = """sheet { size = { 1280, 720 } }
local desk = symbol("desk", function() rect(0, 0, 1.6, 0.8, { fill = "tan", stroke = "gray" }) end)
for i = 0, 999999 do place(desk, translate(i % 1000, i // 1000 * 0.6) * scale(0.3)) end
rect(1100, 0, 40, 720, { fill = "#ff0000" })"""


def panning():
    """Drags in steps, some of which come while the exact picture is being drawn."""
    screen, times = Screen(), []
    with running(PANTO, scratch("heavy.lua", HEAVY)):
        screen.ms_until(1120, 100, lambda pixel: pixel == 0xFF0000)
        output("xdotool", "mousemove", 1200, 300, "mousedown", 1)
        for step in range(1, 41):
            time.sleep(0.02 * (step % 12))
            x = 60 * (step % 2)
            screen.move(1200 - x, 300)
            times.append(screen.ms_until(1120 - x, 100, lambda pixel: pixel == 0xFF0000))
        output("xdotool", "mouseup", 1)
    report("panning 1,000,000", f"answers in {statistics.median(times):.0f} ms; "
                                f"{max(times):.0f} ms at worst")
