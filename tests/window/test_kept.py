"""What the window keeps from one picture to the next never outlasts a change."""
import numpy as np

from desktop import wait_until
from support import poor_driver

FLOOR = """sheet { size = { 300, 200 } }
  local dot = symbol("dot", function() rect(-1.5, -1.5, 3, 3, { stroke = "none" }) end)
  local dots, rows = {}, frame { fill = "red", layer = "dots" }
  rows:draw(function()
    for i = 0, 2999 do dots[i] = place(dot, 50 + i % 60 * 2, 50 + i // 60 * 2) end
  end)
  local steps = {
    function() dots[900]:set { transform = translate(250, 20) } end,
    function() for i = 0, 599 do dots[i]:set { visible = false } end end,
    function() for i = 2700, 2999 do dots[i]:remove() end end,
    function() rows:set { fill = "blue" } end,
    function() rows:set { transform = translate(30.3, 0.4) } end,
  }
"""


def test_a_crowd_follows_each_change_without_reading_pixels_back(panto, open_window):
    # These come first, because making one saves over the window's script.
    pictures = [panto.picture(FLOOR + f"for i = 1, {done} do steps[i]() end", renderer="cairo")
                for done in range(6)]
    script = FLOOR + 'on("key", function() table.remove(steps, 1)() end)'
    window = open_window(script, env=poor_driver("read"))
    for done, expected in enumerate(pictures):
        wait_until(lambda: np.abs(window.shot()[:200, :300] - expected).max() < 40, f"step {done}")
        if done < 5:
            window.xdotool("mousemove", 5, 5, "key", "j")
    assert window.log() == ""


def test_a_crowd_follows_small_changes_of_every_kind(panto, open_window):
    script = FLOOR + """local pair, late
      rows:draw(function()
        pair = frame(function() place(dot, 200, 60) place(dot, 210, 60) end)
        late = place(dot, 220, 60, { visible = false })
      end)
      steps = {
        function() dots[5]:set { transform = translate(280, 180) * rotate(45) } end,
        function() pair:children()[2]:set { transform = translate(230, 120) } end,
        function() dots[70]:set { fill = "blue" } end,
        function() pair:draw(function() place(dot, 240, 30) end) end,
        function() rows:draw(function() place(dot, 20, 20) end) end,
        function() late:set { visible = true } end,
        function() for i = 1, 2400 do dots[i]:remove() end dots[2999]:set { fill = "lime" } end,
      }
    """
    pictures = [panto.picture(script + f"for i = 1, {done} do steps[i]() end", renderer="cairo")
                for done in range(8)]
    window = open_window(script + 'on("key", function() table.remove(steps, 1)() end)')
    for done, expected in enumerate(pictures):
        wait_until(lambda: np.abs(window.shot()[:200, :300] - expected).max() < 60, f"step {done}")
        if done < 7:
            window.xdotool("mousemove", 5, 5, "key", "j")


def test_a_pan_draws_only_what_comes_into_view(panto, open_window):
    script = """sheet { size = { 300, 200 } } for i = 0, 899 do
      circle(i % 30 * 20 - 150, i // 30 * 20 - 200, 8,
        { fill = hsl(7 * i, 1, 0.5), dash = 3, stroke = "red" }) end """
    pictures = {(x, y): panto.picture(script + f"view({-x}, {y}, 300, 200)")
                for x, y in [(0, 0), (21, -13), (-9, 30)]}
    window = open_window(script)
    at = (0, 0)
    for (x, y), expected in pictures.items():
        if (x, y) != at:
            window.drag(150, 100, 150 + x - at[0], 100 + y - at[1])
        wait_until(lambda: np.abs(window.shot()[:200, :300] - expected).max() <= 8)
        at = (x, y)


def test_what_an_animation_draws_is_not_lost_in_a_crowds_empty_slot(open_window):
    window = open_window(FLOOR + """local ticks = 0
      animate(function()
        ticks = ticks + 1
        rows:draw(function() rect(220, 80, 40, 40, { fill = ticks > 4 and "blue" or "lime" }) end)
        if ticks == 3 then dots[2999]:remove() end
      end)""")
    window.wait_for((0, 0, 255), (220, 80, 260, 120))
