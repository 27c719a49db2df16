---@meta panto
-- Pantograph's interface, for lua-language-server. This file is never run.

---@alias Points number[]|number[][] `{x1, y1, x2, y2, ...}` or `{{x1, y1}, ...}`
---@alias Length number|string in the sheet's units, or such as `"80cm"` and `"5ft 6in"`
---@alias Color string a CSS name, `#rgb`, `#rrggbb`, `#rrggbbaa` or `"none"`
---@alias Paint Color|Pattern
---@alias Stops { [1]: number, [2]: Color }[] rising offsets from 0 to 1, each with a colour
---@alias Units "px"|"mm"|"cm"|"m"|"in"|"ft"
---@alias Outlined Points|Curve|Region
---@alias Area Outlined|Node|Symbol
---@alias CurveSource Area|string|(string|number)[] the last two are path data

---A gradient or a hatch.
---@class Pattern

---The options of any node. A style or layer that it leaves unset comes from the frame above it.
---@class Options
---@field fill? Paint a colour, a gradient or a hatch for the inside
---@field stroke? Paint a colour or a gradient for the outline
---@field width? number the stroke's width in local units, so it scales with the shape
---@field pen? number|string a stroke width that nothing scales: pixels, or such as `"0.35mm"`
---@field cap? "butt"|"round"|"square" the shape of a line's ends
---@field join? "miter"|"round"|"bevel" the shape of a line's corners
---@field miter? number a mitre longer than this many stroke widths is bevelled; 4 by default
---@field arrow? "none"|"start"|"end"|"both" puts arrowheads on open lines
---@field dash? number[] lengths to draw and skip in turn: pixels with a `pen`, local units with a `width`
---@field rule? "nonzero"|"evenodd" what is inside an outline that crosses itself
---@field opacity? number from 0, invisible, to 1
---@field blend? "normal"|"multiply"|"screen"|"add"|false how the node, as one picture, meets what is beneath it
---@field lasting? boolean keeps a node that `animate` draws, on later frames too
---@field size? number the font size: the height of an em, in local units
---@field font? string such as `"Sans Bold"`, or a .ttf, .otf or .ttc file
---@field align? "left"|"center"|"right" which part of the text lies at its x
---@field valign? "baseline"|"top"|"middle"|"bottom" which part of the text lies at its y
---@field wrap? number the width at which lines break
---@field upright? boolean text is never shown mirrored or upside down
---@field layer? string the layer to put it on
---@field name? string what `node:find` finds it by
---@field visible? boolean `false` hides it
---@field data? any a value of your own
---@field source? string|string[] a `"file:line"` to blame for the node, or a list like `node.calls`
---@field transform? Transform moves, turns or scales it within its parent
---@field locked? boolean editing cannot move it: a drag on it pans the view
---@field handles? Handles|false what can be dragged on a frame; `false` makes editing pass over any node

---@class RectOptions: Options
---@field radius? number rounds the corners

---@class PolygonOptions: Options
---@field holes? Outlined[]|Curve|Region outlines to cut out of it

---@class TextOptions: Options
---@field along? Curve a curve to follow: x is then the distance along it, and y the distance to its left

---@class ArcOptions: Options
---@field wedge? boolean closes it through the centre, like a slice of pie

---@class SplineOptions: Options
---@field closed? boolean makes it a loop

---@class CanvasOptions: Options
---@field pixels? number[] its resolution, `{w, h}`; by default the pixels that it covers in the picture

---@class FrameOptions: Options
---@field clip? Outlined|false hides what lies outside this outline; `false` lifts that

---What a frame offers to the pointer while editing, in its own coordinates.
---@class Handles
---@field corners? Outlined each can be dragged; a curve's are the ends of its segments
---@field width? number makes walls of the sides between the corners, this thick
---@field closed? boolean a side runs from the last corner to the first
---@field body? Outlined an outline by which the frame is dragged
---@field attached? boolean the frame's origin lies on a wall, slides along it and goes where it goes

---Something that the editing palette can add.
---@class PaletteEntry
---@field name string
---@field call function the script must be able to name it
---@field form? "symbol"|"point"|"on_wall"|"inside"|"line"|"outline" what the user points out; "symbol" by default
---@field picture? Symbol for any form but "symbol"
---@field options? table of plain values, for the last argument
---@field named? boolean|string the first argument is a new name, such as "Room 2", from this word or the entry's
---@field before? function the new line goes before the first call of this

---An immutable affine transform. `a * b` applies `b` first.
---@class Transform
---@operator mul(Transform): Transform
local Transform = {}

---Where it takes a point. With a homogeneous `h`, the point is (x/h, y/h).
---@param x number
---@param y number
---@param h? number
---@return number x, number y
function Transform:apply(x, y, h) end

---Where it takes a direction: the translation is left out.
---@param x number
---@param y number
---@return number x, number y
function Transform:apply_vector(x, y) end

---Where it takes many points, in a new list of the same form.
---@param points Points
---@return Points
function Transform:apply_all(points) end

---The transform that undoes it. A singular transform raises an error.
---@return Transform
function Transform:inverse() end

---What it multiplies areas by; negative for a mirror.
---@return number
function Transform:determinant() end

---Whether it only rotates and translates.
---@return boolean
function Transform:is_rigid() end

---Takes it apart, as `translate(x, y) * rotate(angle) * shear_x(shear) * scale(sx, sy)`.
---@return { x: number, y: number, angle: number, shear: number, sx: number, sy: number }
function Transform:decompose() end

---The linear part as `rotate(a2) * scale(s1, s2) * rotate(a1)`.
---@return number a2, number s1, number s2, number a1
function Transform:svd() end

---A transform between this one and `u`, which turns the short way round.
---@param u Transform
---@param k number 0 for this one, and 1 for `u`
---@return Transform
function Transform:lerp(u, k) end

---Whether no entry differs by more than `eps`.
---@param u Transform
---@param eps? number 1e-9 by default
---@return boolean
function Transform:near(u, eps) end

---The six numbers that `matrix` takes.
---@return number xx, number xy, number tx, number yx, number yy, number ty
function Transform:unpack() end

---A frame, a shape or an instance.
---@class Node
---@field name? string
---@field parent? Node
---@field transform Transform from its own coordinates to its parent's
---@field symbol? Symbol the symbol that an instance shows
---@field visible boolean
---@field data any
---@field source? string the `"file:line"` that made it
---@field calls string[] that line and its callers, innermost first
---@field layer? string the layer that it is on, its own or inherited
---@field text? string the words of a text
local Node = {}

---The style in force, with all that it inherits, as a new table of options.
---@return Options
function Node:style() end

---Finds a node below it by name, also inside instances; nil when there is none.
---@param path string such as `"desk/monitor"`
---@return Node?
function Node:find(path) end

---What it holds, in drawing order.
---@return Node[]
function Node:children() end

---The tight box around what is visible, not counting the thickness of strokes; nil when it is empty.
---@param frame? Node whose coordinates to use; the world by default
---@return number x, number y, number w, number h
function Node:bounds(frame) end

---The centre of the area, or of the lines when there is none.
---@param frame? Node whose coordinates to use; the world by default
---@return number x, number y
function Node:centroid(frame) end

---Adds to a frame, or paints into a canvas.
---@param body function
---@return Node self
function Node:draw(body) end

---Changes its options.
---@param options FrameOptions
---@return Node self
function Node:set(options) end

---Takes it out of the drawing.
function Node:remove() end

---Calls `handler` after this node, or a frame or instance that holds it, is set, removed or placed.
---@param handler fun(change: "set"|"remove"|"place")
---@return Node self
function Node:watch(handler) end

---Multiplies the alpha of a canvas's pixels.
---@param k number from 0 to 1
---@return Node self
function Node:fade(k) end

---Makes a canvas transparent.
---@return Node self
function Node:clear() end

---A canvas's colour at a point, from 0 to 1; all 0 outside it.
---@param x number
---@param y number
---@return number r, number g, number b, number a
function Node:pixel(x, y) end

---A node that holds pixels, and is transparent at first.
---@param x number
---@param y number
---@param w number
---@param h number
---@param options? CanvasOptions
---@return Node
function canvas(x, y, w, h, options) end

---A drawing in its own coordinates, stored once.
---@class Symbol
---@field name string
local Symbol = {}

---The tight box of its geometry; nil when there is none.
---@return number x, number y, number w, number h
function Symbol:bounds() end

---An imported picture's colour at a point, from 0 to 1; all 0 outside it.
---@param x number pixels from the left
---@param y number pixels from the bottom
---@return number r, number g, number b, number a
function Symbol:pixel(x, y) end

---An immutable area of the plane.
---@class Region
local Region = {}

---What lies in any of them.
---@param ... Area
---@return Region
function Region:union(...) end

---What lies in this and not in the other.
---@param other Area
---@return Region
function Region:subtract(other) end

---What lies in both.
---@param other Area
---@return Region
function Region:intersect(other) end

---Grown by a distance, or shrunk when that is negative.
---@param distance number
---@param options? { join?: "round"|"miter" }
---@return Region
function Region:offset(distance, options) end

---Its area, in square units.
---@return number
function Region:area() end

---Its box; nil when it is empty.
---@return number x, number y, number w, number h
function Region:bounds() end

---The shortest distance to the other; 0 when they touch.
---@param other Area
---@return number
function Region:distance(other) end

---Whether a point is inside, or on the boundary.
---@param x number
---@param y number
---@return boolean
function Region:contains(x, y) end

---Its separate pieces.
---@return Region[]
function Region:parts() end

---Its edges as point lists: each outer ring counterclockwise, followed by its holes clockwise.
---@return number[][]
function Region:outlines() end

---Where it is narrower than `width`: the shortest lines across it, from one obstacle or edge to another.
---@param width number
---@param obstacles? number[][] polygons that stand in it
---@return number[][]
function Region:gaps(width, obstacles) end

---A way through a region.
---@class Way
---@field length number
---@field points number[] from the start
---@field goal integer which one it ends at
---@field gates number[][] those that it crosses, in order
---@field narrowest? number[] its narrowest gate, if that is under the width

---For each start, the shortest way to a goal that crosses no gate narrower than `width`, or else the widest way.
---@param starts number[][] each a point list, of which the best point is taken
---@param goals number[]
---@param options? { obstacles?: number[][], gates?: number[][], width?: number, squeeze?: number[] }
---@return (Way|false)[]
function Region:ways(starts, goals, options) end

---An immutable outline. Distances are along it, and the gaps between its pieces have no length.
---@class Curve
local Curve = {}

---The length of all its pieces together.
---@return number
function Curve:length() end

---Its tight box; nil when it is empty.
---@return number x, number y, number w, number h
function Curve:bounds() end

---The point at a distance, and the direction there; nil when it is empty.
---@param s number
---@return number x, number y, number degrees
function Curve:at(s) end

---Where it is nearest to a point, and how far away that is; nil when it is empty.
---@param x number
---@param y number
---@return number s, number distance
function Curve:nearest(x, y) end

---What lies between two distances. It runs backwards when `from > to`.
---@param from number
---@param to? number the end by default
---@return Curve
function Curve:part(from, to) end

---The same outline, run backwards.
---@return Curve
function Curve:reversed() end

---The same outline, moved by a transform.
---@param t Transform
---@return Curve
function Curve:transformed(t) end

---One curve for each subpath.
---@return Curve[]
function Curve:pieces() end

---Evenly spaced points, with both ends when it is open. Without `n`, its corners and enough points between.
---@param n? integer
---@return number[]
function Curve:points(n) end

---The curve as SVG path data.
---@return string
function Curve:data() end

---The points where it crosses or touches the other, in order along it.
---@param other CurveSource
---@return number[]
function Curve:crossings(other) end

---The parts within an area, or on its boundary.
---@param area Area
---@return Curve
function Curve:inside(area) end

---The parts that lie outside an area.
---@param area Area
---@return Curve
function Curve:outside(area) end

---The area that a stroke along it would cover.
---@param width number
---@param options? { cap?: string, join?: string, miter?: number, dash?: number[] }
---@return Region
function Curve:stroke(width, options) end

---Morphs it into another curve.
---@param other CurveSource
---@param k number 0 for this one, and 1 for the other
---@return Curve
function Curve:lerp(other, k) end

---Warps it by sending every point through a function. Where that returns nothing or NaN, there is a gap.
---@param mapping fun(x: number, y: number): number?, number?
---@return Curve
function Curve:map(mapping) end

---The transform that changes nothing.
---@type Transform
identity = nil

---Makes a transform from the two top rows of its 3 by 3 matrix, row by row.
---@param xx number
---@param xy number
---@param tx number
---@param yx number
---@param yy number
---@param ty number
---@return Transform
function matrix(xx, xy, tx, yx, yy, ty) end

---Moves by `tx` to the right and `ty` up.
---@param tx number
---@param ty number
---@return Transform
function translate(tx, ty) end

---Turns counterclockwise, about the origin or a pivot.
---@param angle number degrees
---@param px? number
---@param py? number
---@return Transform
function rotate(angle, px, py) end

---Scales about the origin or a fixed point. A negative factor mirrors.
---@param sx number
---@param sy? number as `sx` by default
---@param fx? number
---@param fy? number
---@return Transform
function scale(sx, sy, fx, fy) end

---Scales along a direction and across it.
---@param angle number degrees
---@param along number
---@param across number
---@param fx? number
---@param fy? number
---@return Transform
function scale_along(angle, along, across, fx, fy) end

---Mirrors in the line through two points, in an axis or the origin, or in y = slope x + intercept.
---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@return Transform
---@overload fun(axis: "x"|"y"|"origin"): Transform
---@overload fun(line: { slope?: number, intercept?: number }): Transform
function reflect(x1, y1, x2, y2) end

---Slants sideways: x' = x + sh (y - y_ref).
---@param sh number
---@param y_ref? number
---@return Transform
function shear_x(sh, y_ref) end

---Slants upwards: y' = y + sh (x - x_ref).
---@param sh number
---@param x_ref? number
---@return Transform
function shear_y(sh, x_ref) end

---The transform of a right-handed frame with this origin and direction. Give one of `angle`, `x_axis` and `y_axis`.
---@param frame { origin?: number[], angle?: number, x_axis?: number[], y_axis?: number[] }
---@return Transform
function axes(frame) end

---Takes 1, 2 or 3 points onto as many others: a translation, a similarity or an affine map.
---@param from Points
---@param to Points
---@return Transform
function map_points(from, to) end

---Applies transforms in the order given: `chain(a, b)` is `b * a`.
---@param ... Transform
---@return Transform
function chain(...) end

---The small-angle form of a rotation, `[1 -s; s 1]`.
---@param angle number degrees
---@return Transform
function small_rotation(angle) end

---An endless iterator over the rotations by 1, 2, 3... steps, each right to `tolerance` at distance 1.
---@param angle number degrees
---@param tolerance number
---@return fun(): Transform
function rotation_steps(angle, tolerance) end

---Non-Cartesian coordinates. Angles are degrees.
coords = {}

---Polar coordinates to x, y: r cos(angle), r sin(angle).
---@param r number
---@param angle number
---@return number x, number y
function coords.polar(r, angle) end

---The inverse of `coords.polar`.
---@param x number
---@param y number
---@return number r, number angle
function coords.to_polar(x, y) end

---Elliptic coordinates to x, y: a cosh(mu) cos(nu), a sinh(mu) sin(nu).
---@param a number from the origin to each focus
---@param mu number
---@param nu number
---@return number x, number y
function coords.elliptic(a, mu, nu) end

---The inverse of `coords.elliptic`.
---@param a number
---@param x number
---@param y number
---@return number mu, number nu
function coords.to_elliptic(a, x, y) end

---Parabolic coordinates to x, y: sigma tau, (tau² - sigma²) / 2.
---@param sigma number
---@param tau number
---@return number x, number y
function coords.parabolic(sigma, tau) end

---The inverse of `coords.parabolic`, with tau at least 0.
---@param x number
---@param y number
---@return number sigma, number tau
function coords.to_parabolic(x, y) end

---Draws a straight line.
---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param options? Options
---@return Node
function line(x1, y1, x2, y2, options) end

---Draws straight lines from point to point.
---@param points Outlined
---@param options? Options
---@return Node
function polyline(points, options) end

---Draws a closed outline, or a region.
---@param points Outlined
---@param options? PolygonOptions
---@return Node
function polygon(points, options) end

---Draws a rectangle from its lower left corner.
---@param x number
---@param y number
---@param w number
---@param h number
---@param options? RectOptions
---@return Node
function rect(x, y, w, h, options) end

---Draws a circle about its centre.
---@param x number
---@param y number
---@param r number
---@param options? Options
---@return Node
function circle(x, y, r, options) end

---Draws an ellipse about its centre.
---@param x number
---@param y number
---@param rx number
---@param ry number
---@param options? Options
---@return Node
function ellipse(x, y, rx, ry, options) end

---Draws part of a circle, counterclockwise when `to > from`.
---@param x number
---@param y number
---@param r number
---@param from number degrees
---@param to number degrees
---@param options? ArcOptions
---@return Node
function arc(x, y, r, from, to, options) end

---Draws a smooth curve through the points.
---@param points Points
---@param options? SplineOptions
---@return Node
function spline(points, options) end

---Draws SVG path data, or a curve.
---@param d Curve|Region|string|(string|number)[] such as `"M 0 0 L 1 0"` or `{"M", 0, 0, "L", 1, 0}`
---@param options? Options
---@return Node
function path(d, options) end

---Draws text.
---@param words string|number
---@param x number
---@param y number
---@param options? TextOptions
---@return Node
function text(words, x, y, options) end

---Measures text, in the style of the current frame. Spaces count.
---@param words string|number
---@param options? TextOptions
---@return number width, number ascent, number descent
function text_size(words, options) end

---A colour, from numbers in 0..1.
---@param r number
---@param g number
---@param b number
---@param a? number
---@return Color
function rgb(r, g, b, a) end

---A colour, from a hue in degrees and numbers in 0..1.
---@param h number
---@param s number
---@param l number
---@param a? number
---@return Color
function hsl(h, s, l, a) end

---A fill or stroke that changes colour from one point to another, in the shape's coordinates.
---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param stops Stops
---@return Pattern
function linear_gradient(x1, y1, x2, y2, stops) end

---A fill or stroke that changes colour from a centre outwards, in the shape's coordinates.
---@param x number
---@param y number
---@param r number
---@param stops Stops
---@return Pattern
function radial_gradient(x, y, r, stops) end

---A fill of parallel lines.
---@param options? { angle?: number, spacing?: number, stroke?: Color }
---@return Pattern
function hatch(options) end

---The root frame.
---@type Node
world = nil

---A coordinate frame; what `body` draws is in it. Any argument may be left out.
---@param transform Transform
---@param options? FrameOptions
---@param body? function
---@return Node
---@overload fun(transform: Transform, body: function): Node
---@overload fun(options: FrameOptions, body?: function): Node
---@overload fun(body?: function): Node
function frame(transform, options, body) end

---Stores what `body` draws, to be placed any number of times.
---@param name string
---@param body function
---@return Symbol
function symbol(name, body) end

---Draws an instance of a symbol.
---@param piece Symbol
---@param x number|string a string is a length, such as `"4ft"`
---@param y number|string
---@param angle? number degrees
---@param options? Options
---@return Node
---@overload fun(piece: Symbol, x: number|string, y: number|string, options: Options): Node
---@overload fun(piece: Symbol, transform: Transform, options?: Options): Node
function place(piece, x, y, angle, options) end

---The transform from one node's coordinates to another's.
---@param from Node
---@param to Node
---@return Transform
function convert(from, to) end

---The topmost shape at a world point.
---@param x number
---@param y number
---@return Node?
function pick(x, y) end

---The area inside an outline, a symbol's shapes, or a node's in world coordinates.
---@param outline Area
---@return Region
function region(outline) end

---An outline to measure and change. That of a node is in world coordinates.
---@param source CurveSource
---@param options? { closed?: boolean }
---@return Curve
function curve(source, options) end

---@class Sheet
---@field units? Units
---@field size? number[] `{w, h}` in pixels, of the window and of pictures
---@field background? Color
---@field paper? "A0"|"A1"|"A2"|"A3"|"A4"|"A5"|"letter"|"legal"|"tabloid"|"ANSI B"|"ARCH D"|string|Length[]
---@field orientation? "auto"|"portrait"|"landscape" of the paper; `"auto"` turns it to suit the drawing
---@field scale? number|false 50 for 1:50; with `false`, the title block states none
---@field title? string
---@field client? string
---@field author? string
---@field date? string
---@field revision? string|number
---@field north? number|boolean draws a north arrow, in degrees counterclockwise from up; `true` is 0

---@class SheetInForce: Sheet
---@field units Units
---@field scale number
---@field paper? number[] in mm
---@field margins number[] what the border and the title block take of the paper, across and down
---@field page? string

---Sets up what the drawing is on. With no argument, returns what is in force.
---@param settings Sheet
---@overload fun(): SheetInForce
function sheet(settings) end

---Draws a page with its own world, sheet and view.
---@param name string which no other page may have
---@param options Sheet what differs from the sheet in force
---@param body fun()
---@overload fun(name: string, body: fun())
function page(name, options, body) end

---The camera: this box, turned about its centre, is shown as large as fits.
---@param x number
---@param y number
---@param w number
---@param h number
---@param angle? number degrees
function view(x, y, w, h, angle) end

---Converts a length such as `"80cm"` or `"5ft 6in"` to the sheet's units.
---@param typed Length
---@return number
function length(typed) end

---A length as text: in the sheet's unit, or in feet and inches.
---@param n number
---@return string
function format_length(n) end

---A value that the window shows as a control, and that `--set` overrides.
---@generic T: number|boolean|string
---@param name string
---@param default T
---@param options? { min?: number, max?: number, step?: number, choices?: T[] }
---@return T
function param(name, default, options) end

---A table of plain data that survives reloads.
---@generic T: table
---@param name string
---@param default T
---@return T
function keep(name, default) end

---Runs on every frame. What it draws lasts that frame; its changes to other nodes stay.
---@param callback fun(t: number, dt: number) in seconds
function animate(callback) end

---Registers a function to be called on an event. The pointer's events give world coordinates.
---@param event "press"|"release"|"move"
---@param handler fun(x: number, y: number, button?: "left"|"right")
---@overload fun(event: "key"|"key_up", handler: fun(key: string, held: table<"shift"|"alt"|"ctrl", boolean>))
---@overload fun(event: "finish", handler: fun())
---@overload fun(event: "page", handler: fun())
---@overload fun(event: "schedule", handler: fun(page?: string): (string|number)[][])
---@overload fun(event: "figures", handler: fun(): [string, string|number][])
---@overload fun(event: "palette", handler: fun(): PaletteEntry[])
function on(event, handler) end

---Whether a key is down, or was tapped since the last frame.
---@param name string such as `"a"`, `"left"`, `"space"` or `"shift"`
---@return boolean
function key_down(name) end

---The pointer in the world, and the button that is down. With no window it is 0, 0.
---@return number x, number y, "left"|"right"|nil button
function pointer() end

---A smooth random field from -1 to 1, the same on every run.
---@param x number
---@param y? number
---@param z? number
---@return number
function noise(x, y, z) end

---Blends two numbers or two colours: `a` when `k` is 0, and `b` when it is 1. Colours mix in OKLab.
---@generic T: number|Color
---@param a T
---@param b T
---@param k number
---@return T
function mix(a, b, k) end

---@alias Easing fun(k: number): number

---Easing functions, which start or stop a motion gently. Each goes from 0 to 1 as `k` does.
---@class Easings
---@field linear Easing
---@field in_quad Easing
---@field out_quad Easing
---@field in_out_quad Easing
---@field in_cubic Easing
---@field out_cubic Easing
---@field in_out_cubic Easing
---@field in_quart Easing
---@field out_quart Easing
---@field in_out_quart Easing
---@field in_quint Easing
---@field out_quint Easing
---@field in_out_quint Easing
---@field in_sine Easing
---@field out_sine Easing
---@field in_out_sine Easing
---@field in_expo Easing
---@field out_expo Easing
---@field in_out_expo Easing
---@field in_circ Easing
---@field out_circ Easing
---@field in_out_circ Easing
---@field in_back Easing
---@field out_back Easing
---@field in_out_back Easing
---@field in_elastic Easing
---@field out_elastic Easing
---@field in_out_elastic Easing
---@field in_bounce Easing
---@field out_bounce Easing
---@field in_out_bounce Easing
ease = {}

---@class Report
---@field source? string|string[] a `"file:line"` to blame, or a list like `node.calls`
---@field at? Outlined the place to mark, in the world
---@field label? string a few words to show there
---@field ways? Outlined[] lines to draw with arrows
---@field spots? Points the seats or other things concerned
---@field waived? string the reason why it is accepted
---@field fatal? boolean raises the message as an error, whose place the window marks

---Records a finding, for `--check` and the window.
---@param rule string
---@param message string
---@param options? Report
function report(rule, message, options) end

---The layers to take, and as `name = false` those to leave out.
---@alias Layers string|string[]|table<string, boolean>

---A DXF or SVG drawing, one of its blocks or elements, or a PNG or JPEG picture.
---@param file string
---@param options? { block?: string, layers?: Layers, units?: Units, color?: Color, area?: (number|string)[] }
---@return Symbol
function import(file, options) end

---Reads a CSV file as a list of rows, each keyed by the lower-case header.
---@param file string
---@return table<string, string>[]
function read_csv(file) end

-- The module has every global above, and three functions more.
---@class panto: _G
local panto = {}

---Makes the calling file, and the modules in the folder of the same name, a library: errors and findings
---pass over their lines, and blame the script's.
function panto.library() end

---Calls `work` with the arguments, unless this run or an earlier one has: then it gives a copy of that result.
---@generic T: table
---@param work fun(...): T which depends on nothing but its arguments, and returns plain data
---@param ... nil|boolean|number|string|Node a node counts by what it holds
---@return T
function panto.memo(work, ...) end

---The same string for any two that differ only in case, or in how their accents are encoded.
---@param text string
---@return string
function panto.casefold(text) end

return panto
