// Draws FRAMES and any SOLIDS, whose layout Frame.java describes. The 3D shading is that of DiscPainter.java.
const canvas = document.getElementById("picture");
const slider = document.getElementById("slider");
const play = document.getElementById("play");
const pen = canvas.getContext("2d");
const { width, height } = canvas;
const planar = FRAMES[0].size.length === 2;
const INK = "#1f2933";
const SOLID = [0xb9, 0xb3, 0xa8];
const SEEN_THROUGH = 0.2;
const LEGEND = 190;
const camera = { azimuth: -65 * Math.PI / 180, elevation: 22 * Math.PI / 180, zoom: 1 };

const short = (value, digits = 8) => String(Number(value.toPrecision(digits)));
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const unit = (a) => a.map((value) => value / Math.hypot(...a));
const bytesOf = (frame) =>
  (frame.bytes ??= new DataView(Uint8Array.from(atob(frame.data), (c) => c.charCodeAt(0)).buffer));

function roundStep(wanted) {
  const power = 10 ** Math.floor(Math.log10(wanted));
  const lead = wanted / power;
  return power * (lead < 1.5 ? 1 : lead < 3.2 ? 2 : lead < 7 ? 5 : 10);
}

function ticks(low, high, count) {
  const step = roundStep((high - low) / Math.max(1, count));
  const first = Math.ceil(low / step - 1e-6);
  return Array.from({ length: 2 * count + 3 }, (_, n) => (first + n) * step)
    .filter((tick) => tick <= high + 1e-6 * step);
}

function colourAt(share) {
  const place = share * (STOPS.length - 1);
  const stop = Math.min(Math.floor(place), STOPS.length - 2);
  return [16, 8, 0].map((shift) => {
    const from = (STOPS[stop] >> shift) & 255;
    return from + (place - stop) * (((STOPS[stop + 1] >> shift) & 255) - from);
  });
}

function label(text, x, y, align) {
  Object.assign(pen, { font: "21px system-ui, sans-serif", textAlign: align, textBaseline: "middle", fillStyle: INK });
  pen.fillText(text, x, y);
}

function stroke(path, strokeStyle, lineWidth) {
  Object.assign(pen, { strokeStyle, lineWidth, lineJoin: "round" });
  pen.stroke(path);
}

const line = (x, y, dx, dy, thickness = 1.5) => stroke(new Path2D(`M${x} ${y}l${dx} ${dy}`), INK, thickness);

function outlines(frame, box) {
  const bytes = bytesOf(frame);
  const path = new Path2D();
  for (let at = 0; at < bytes.byteLength; ) {
    const count = bytes.getUint32(at, true);
    at += 4;
    for (let n = 0; n < count; n++, at += 4) {
      path[n ? "lineTo" : "moveTo"](
        box.left + box.width * bytes.getUint16(at, true) / 65535,
        box.bottom - box.height * bytes.getUint16(at + 2, true) / 65535);
    }
    path.closePath();
  }
  return path;
}

// As Arrows.java draws them.
function arrows({ columns, rows, data }, box) {
  const bytes = Int8Array.from(atob(data), (c) => c.charCodeAt(0));
  const scale = box.width / columns / 127;
  const path = new Path2D();
  for (let n = 0; n < columns * rows; n++) {
    const [dx, dy] = [scale * bytes[2 * n], -scale * bytes[2 * n + 1]];
    const x = box.left + (n % columns + 0.5) * box.width / columns + dx / 2;
    const y = box.bottom - (Math.floor(n / columns) + 0.5) * box.height / rows + dy / 2;
    for (const [back, aside] of [[1, 0], [0.3, 0.15], [0.3, -0.15]]) {
      path.moveTo(x, y);
      path.lineTo(x - back * dx - aside * dy, y - back * dy + aside * dx);
    }
  }
  return path;
}

function drawPlanar(index) {
  const { low, size } = FRAMES[index];
  const scale = Math.min((width - 240) / size[0], (height - 110) / size[1]);
  const box = { width: scale * size[0], height: scale * size[1] };
  box.left = (width - box.width) / 2;
  box.bottom = (height + box.height) / 2 - 15;
  const body = outlines(FRAMES[index], box);
  pen.fillStyle = "#cfe3f3";
  pen.fill(body, "evenodd");
  for (let n = 0; n < index; n += Math.ceil(FRAMES.length / 8)) {
    const part = scale * FRAMES[n].size[0];
    stroke(outlines(FRAMES[n], { ...box, left: box.left + box.width - part, width: part }), "#9aa5b1", 1.2);
  }
  stroke(body, "#1b5e9b", 3);
  if (SOLIDS) {
    pen.fillStyle = `rgb(${SOLID})`;
    pen.fill(outlines(SOLIDS, box), "evenodd");
    stroke(outlines(SOLIDS, box), pen.fillStyle, 3);
  }
  if (FRAMES[index].arrows) {
    stroke(arrows(FRAMES[index].arrows, box), INK, 1.2);
  }
  stroke(new Path2D(`M${box.left} ${box.bottom}h${box.width}v${-box.height}h${-box.width}z`), INK, 3);
  for (const tick of ticks(low[0], low[0] + size[0], box.width / 150)) {
    line(box.left + scale * (tick - low[0]), box.bottom, 0, 8);
    label(short(tick), box.left + scale * (tick - low[0]), box.bottom + 26, "center");
  }
  for (const tick of ticks(low[1], low[1] + size[1], box.height / 150)) {
    line(box.left, box.bottom - scale * (tick - low[1]), -8, 0);
    label(short(tick), box.left - 14, box.bottom - scale * (tick - low[1]), "right");
  }
  label("x", width / 2, box.bottom + 54, "center");
  label("y", box.left - 104, box.bottom - box.height / 2, "center");
}

function viewAxes() {
  const [ca, sa] = [Math.cos(camera.azimuth), Math.sin(camera.azimuth)];
  const [ce, se] = [Math.cos(camera.elevation), Math.sin(camera.elevation)];
  return [[-sa, ca, 0], [ca * se, sa * se, -ce], [ca * ce, sa * ce, se]];
}

const positionAt = (frame, at) =>
  frame.low.map((low, axis) => low + frame.size[axis] * bytesOf(frame).getUint16(at + 2 * axis, true) / 65535);

// One centre and scale for all times, so that what shrinks is seen to shrink.
function fitScene() {
  const shown = [...FRAMES, SOLIDS].filter((frame) => frame?.data);
  const centre = [0, 1, 2].map((axis) =>
    (Math.min(...shown.map((frame) => frame.low[axis])) +
      Math.max(...shown.map((frame) => frame.low[axis] + frame.size[axis]))) / 2);
  const [right, down] = viewAxes();
  let scale = Infinity;
  for (const frame of shown) {
    for (let at = 0; at < bytesOf(frame).byteLength; at += 70) {
      const offset = positionAt(frame, at).map((value, axis) => value - centre[axis]);
      scale = Math.min(scale,
        0.44 * (width - LEGEND) / (Math.abs(dot(offset, right)) + frame.radius),
        0.44 * height / (Math.abs(dot(offset, down)) + frame.radius));
    }
  }
  return { centre, scale: shown.length ? scale : 1 };
}

function discsOf(frame, scale) {
  const axes = viewAxes();
  const light = unit([-0.4, -0.55, 0.73]);
  const halfway = unit([light[0], light[1], light[2] + 1]);
  const bytes = bytesOf(frame);
  const discs = [];
  for (let at = 0; at < bytes.byteLength; at += 10) {
    const offset = positionAt(frame, at).map((value, axis) => value - scene.centre[axis]);
    const [x, y, z] = axes.map((axis) => scale * dot(axis, offset));
    const stored = unit([6, 7, 8].map((n) => bytes.getInt8(at + n)));
    const side = dot(axes[2], stored) < 0 ? -1 : 1;
    const normal = axes.map((axis) => side * dot(axis, stored));
    const lit = 0.45 + 0.2 * normal[2] + 0.45 * Math.max(0, dot(normal, light));
    const gloss = 45 * Math.max(0, dot(normal, halfway)) ** 24;
    const facing = Math.max(0.12, normal[2]);
    discs.push({
      x: x + (width - LEGEND) / 2, y: y + height / 2, z, slopeX: -normal[0] / facing, slopeY: -normal[1] / facing,
      colour: (frame === SOLIDS ? SOLID : colourAt(bytes.getUint8(at + 9) / 255)).map((value) => lit * value + gloss),
    });
  }
  return discs;
}

// Without sums, finds each pixel's nearest depth. With them, blends the discs near that depth.
function splat(disc, radius, depths, sums) {
  const reach = sums ? radius : 0.72 * radius;
  const bottom = Math.min(height - 1, disc.y + reach);
  const right = Math.min(width - LEGEND, disc.x + reach);
  for (let y = Math.max(0, Math.ceil(disc.y - reach)); y <= bottom; y++) {
    for (let x = Math.max(0, Math.ceil(disc.x - reach)); x <= right; x++) {
      const dx = x - disc.x, dy = y - disc.y, dz = disc.slopeX * dx + disc.slopeY * dy;
      const left = 1 - (dx * dx + dy * dy + dz * dz) / (reach * reach);
      const at = y * width + x;
      if (left > 0 && !sums) {
        depths[at] = Math.max(depths[at], disc.z + dz);
      } else if (left > 0 && Math.abs(disc.z + dz - depths[at]) < radius) {
        for (let n = 0; n < 3; n++) sums[4 * at + n] += left * left * disc.colour[n];
        sums[4 * at + 3] += left * left;
      }
    }
  }
}

function layerOf(frame, scale) {
  const discs = discsOf(frame, scale);
  const depths = new Float32Array(width * height).fill(-Infinity);
  const sums = new Float32Array(4 * width * height);
  discs.forEach((disc) => splat(disc, scale * frame.radius, depths, null));
  discs.forEach((disc) => splat(disc, scale * frame.radius, depths, sums));
  return { depths, sums };
}

function drawSolid(index) {
  const frame = FRAMES[index];
  const scale = scene.scale * camera.zoom;
  const { depths, sums } = layerOf(frame, scale);
  const front = SOLIDS && layerOf(SOLIDS, scale);
  const image = pen.createImageData(width, height);
  const pixels = image.data.fill(255);
  for (let at = 0; at < sums.length; at += 4) {
    for (let n = 0; n < 3 && sums[at + 3] > 0; n++) pixels[at + n] = sums[at + n] / sums[at + 3];
    if (front && front.depths[at / 4] > depths[at / 4] && front.sums[at + 3] > 0) {
      const part = sums[at + 3] > 0 ? SEEN_THROUGH : 0;
      for (let n = 0; n < 3; n++) {
        pixels[at + n] = (1 - part) * front.sums[at + n] / front.sums[at + 3] + part * pixels[at + n];
      }
    }
  }
  pen.putImageData(image, 0, 0);
  if (frame.data) drawLegend(frame.curvature);
  const length = roundStep(160 / scale);
  line(170, height - 40, length * scale, 0, 3);
  label(short(length), 184 + length * scale, height - 40, "left");
  const [right, down] = viewAxes();
  [..."xyz"].forEach((name, axis) => {
    line(80, height - 80, 45 * right[axis], 45 * down[axis]);
    label(name, 80 + 62 * right[axis], height - 80 + 62 * down[axis], "center");
  });
}

function drawLegend([low, high]) {
  const [left, top, rows] = [width - LEGEND + 30, height / 2 - 200, 400];
  for (let row = 0; row < rows; row++) {
    pen.fillStyle = `rgb(${colourAt(1 - row / (rows - 1))})`;
    pen.fillRect(left, top + row, 24, 1);
  }
  label("curvature", left, top - 30, "left");
  for (const tick of ticks(low, high, 5)) {
    const y = top + rows * (high - tick) / (high - low);
    line(left + 24, y, 7, 0);
    label(short(tick), left + 38, y, "left");
  }
}

function draw() {
  const index = Number(slider.value);
  const time = FRAMES[index].time;
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, width, height);
  (planar ? drawPlanar : drawSolid)(index);
  document.getElementById("time").textContent = `t = ${short(time, 5)}`;
  for (const mark of document.querySelectorAll(".now")) {
    const [low, high, pixels] = mark.dataset.axis.split(" ").map(Number);
    mark.setAttribute("transform", `translate(${pixels * (time - low) / (high - low)})`);
    mark.classList.add("shown");
  }
}

let pendingDraw = 0;
function drawSoon() {
  cancelAnimationFrame(pendingDraw);
  pendingDraw = requestAnimationFrame(draw);
}

function allowTurning() {
  canvas.classList.add("solid");
  canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
  canvas.onpointermove = (event) => {
    if (event.buttons !== 1) return;
    camera.azimuth -= event.movementX / 150;
    camera.elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, camera.elevation + event.movementY / 150));
    drawSoon();
  };
  canvas.onwheel = (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    camera.zoom = Math.max(0.3, Math.min(8, camera.zoom * (event.deltaY < 0 ? 1.1 : 1 / 1.1)));
    drawSoon();
  };
}

let timer = 0;
function setPlaying(playing) {
  clearInterval(timer);
  timer = playing && setInterval(() => {
    slider.value = (Number(slider.value) + 1) % FRAMES.length;
    draw();
    if (slider.value === slider.max) setPlaying(false);
  }, 200);
  play.textContent = playing ? "Pause" : "Play";
}

const scene = planar ? null : fitScene();
if (!planar) allowTurning();
document.getElementById("caption").textContent = planar
  ? "The body, with earlier outlines in grey."
  : "The free surface, coloured by the sum of its principal curvatures. Drag to turn it; Ctrl and the wheel zoom.";
slider.max = FRAMES.length - 1;
slider.value = Math.max(0, FRAMES.findLastIndex((frame) => frame.data));
slider.oninput = slider.onchange = draw;
play.onclick = () => setPlaying(!timer);
draw();
