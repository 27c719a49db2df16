// The workloads in Skia, culled by hand: node skia.js WORKLOAD COUNT FRAMES [PNG]
const fs = require("fs");
const { createCanvas, Path2D } = require("@napi-rs/canvas");

const [workload, countText, framesText, png] = process.argv.slice(2);
const count = Number(countText);
const canvas = createCanvas(1280, 720);
const g = canvas.getContext("2d", { alpha: false });
const colour = (r, green, b) => `rgb(${Math.round(255 * r)},${Math.round(255 * green)},${Math.round(255 * b)})`;

const seat = new Path2D();
seat.arc(0, -0.45, 0.25, 0, 2 * Math.PI);

function floor(t) {
  const columns = Math.ceil(Math.sqrt(count));
  const zoom = workload === "zoom" ? 40 : 360 / columns;
  const x = columns + (0.37 * 60 * t) / zoom;
  const cell = (at) => Math.max(0, Math.min(columns - 1, Math.floor(at / 2)));
  g.lineWidth = 1 / zoom;
  g.strokeStyle = "#404040";
  for (let row = cell(columns - 360 / zoom); row <= cell(columns + 360 / zoom); row++) {
    for (let column = cell(x - 640 / zoom); column <= cell(x + 640 / zoom); column++) {
      const i = row * columns + column;
      if (i >= count) break;
      const c = zoom * Math.cos((Math.PI / 2) * i), s = zoom * Math.sin((Math.PI / 2) * i);
      g.setTransform(c, -s, -s, -c, 640 + (2 * column + 1 - x) * zoom, 360 - (2 * row + 1 - columns) * zoom);
      g.fillStyle = "#deb887";
      g.fillRect(-0.8, -0.1, 1.6, 0.8);
      g.strokeRect(-0.8, -0.1, 1.6, 0.8);
      g.fillStyle = "#4682b4";
      g.fill(seat);
      g.stroke(seat);
      g.fillStyle = "#202020";
      g.fillRect(-0.25, 0.55, 0.5, 0.05);
      g.fillStyle = "#000080";
      g.fillRect(-0.23, -0.78, 0.46, 0.08);
    }
  }
}

function swarm(t) {
  for (let i = 0; i < count; i++) {
    const angle = ((i + 90 * t) * Math.PI) / 180, c = Math.cos(angle), s = Math.sin(angle);
    g.setTransform(c, -s, -s, -c, 640 + 620 * Math.sin(0.37 * i + t), 360 - 340 * Math.cos(0.91 * i + 1.3 * t));
    g.fillStyle = colour((i % 7) / 6, (i % 11) / 10, ((i + t) % 13) / 13);
    g.fillRect(-4, -4, 8, 8);
  }
}

function strokes(t) {
  g.setTransform(1, 0, 0, -1, 0, 720);
  g.lineWidth = 3;
  for (let i = 0; i < count; i++) {
    g.beginPath();
    for (let k = 0; k < 50; k++) {
      g.lineTo(((i * 97) % 1030) + 5 * k, 20 + ((i * 53) % 680) + 15 * Math.sin(0.3 * k + i + t));
    }
    g.strokeStyle = colour((i % 7) / 6, (i % 11) / 10, (i % 13) / 13);
    g.stroke();
  }
}

const draw = { swarm, strokes }[workload] ?? floor;
const times = [];
for (let frame = 0; frame < Number(framesText); frame++) {
  const start = performance.now();
  g.resetTransform();
  g.clearRect(0, 0, 1280, 720); // which also drops the calls that the canvas has recorded
  g.fillStyle = "white";
  g.fillRect(0, 0, 1280, 720);
  draw(frame / 60);
  g.getImageData(0, 0, 1, 1); // The canvas paints only when its pixels are asked for.
  times.push(performance.now() - start);
}
times.sort((a, b) => a - b);
console.log(`median_ms=${times[times.length >> 1].toFixed(3)}`);
if (png) fs.writeFileSync(png, canvas.toBuffer("image/png"));
