"use strict";
// Paints the design. Node i lies at data.x[i], data.y[i] in a frame of data.width by data.height. A stretch is a line
// of nodes whose edges carry the same routes, with the points between them in its bends. Its runs are the starts and
// ends of those routes in data.order. data.background holds the two ends of each of the network's straight edges, and
// data.curves the points of the others.

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const map = element("map");
const colours = data.colours;

// A point of the frame is shown at point * scale + (left, top).
const view = { scale: 1, left: 0, top: 0 };
// The routes to highlight, or null for all; and the edge or node to outline, as a stretch of its own.
const chosen = { routes: null, nodes: [], bends: [] };

// What the colours show, and the names of the layers that are switched off.
const style = { colourBy: data.colourBy, hidden: new Set() };

// What a route is called, and what to paint before the routes and after them.
const layers = { routeName: (route) => `Route ${route + 1}`, below() {}, above() {} };

const onScreen = ([x, y]) => [x * view.scale + view.left, y * view.scale + view.top];
const screenPoint = (node) => onScreen([data.x[node], data.y[node]]);
const edgeLine = ({ nodes, bends }, i) =>
  [screenPoint(nodes[i]), ...(bends[i] ?? []).map(onScreen), screenPoint(nodes[i + 1])];
const labelOf = (node) => (data.labels ?? data.names)[node];
const routeColour = (route) => (route < 0 ? colours.trunk : data.routes[route].colour);
const distance = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);

// Marks that were shrunk for a crowd grow back as the view closes in.
const growth = () => Math.min(1 / data.markScale, Math.max(1, Math.sqrt(view.scale / 3)));

function routesOf({ runs }) {
  const pieces = [];
  for (let i = 0; i < runs.length; i += 2) pieces.push(data.order.slice(runs[i], runs[i + 1]));
  return pieces.flat().sort((first, second) => first - second);
}

// The box [left, top, right, bottom] around a stretch or a list of points of the frame.
function boxOf(shape) {
  if (shape.box) return shape.box;
  const points = shape.nodes?.map((node) => [data.x[node], data.y[node]]).concat(shape.bends.flat()) ?? shape;
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [box[0], box[1]] = [Math.min(box[0], x), Math.min(box[1], y)];
    [box[2], box[3]] = [Math.max(box[2], x), Math.max(box[3], y)];
  }
  return (shape.box = box);
}

// Tests for whether a shape or a node comes near a rectangle of the screen, which by default is all of it.
function nearness([left, top, right, bottom] = [0, 0, map.clientWidth, map.clientHeight]) {
  const margin = 20;
  const [west, east] = [(left - margin - view.left) / view.scale, (right + margin - view.left) / view.scale];
  const [north, south] = [(top - margin - view.top) / view.scale, (bottom + margin - view.top) / view.scale];
  const box = (x0, y0, x1, y1) => x1 > west && x0 < east && y1 > north && y0 < south;
  const edge = (u, v) => box(Math.min(data.x[u], data.x[v]), Math.min(data.y[u], data.y[v]),
    Math.max(data.x[u], data.x[v]), Math.max(data.y[u], data.y[v]));
  return { shape: (shape) => box(...boxOf(shape)), edge, mark: ({ node }) => edge(node, node) };
}

function clearCanvas(canvas) {
  canvas.width = map.clientWidth * devicePixelRatio;
  canvas.height = map.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = pen.lineCap = "round";
  return pen;
}

// Paths of about a hundred shapes are painted far faster than one path for each, or one for all.
function inBatches(pen, shapes, trace, finish) {
  for (let start = 0; start < shapes.length; start += 100) {
    pen.beginPath();
    for (const shape of shapes.slice(start, start + 100)) trace(shape);
    finish();
  }
}

function traceLine(pen, line) {
  pen.moveTo(line[0][0], line[0][1]);
  for (let i = 1; i < line.length; ++i) pen.lineTo(line[i][0], line[i][1]);
}

function strokeLines(pen, lines, colour, width) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  inBatches(pen, lines, (line) => traceLine(pen, line), () => pen.stroke());
}

function paintGround() {
  const pen = clearCanvas(element("ground"));
  const near = nearness();
  const pixelsAcross = ([left, top, right, bottom]) => Math.max(right - left, bottom - top) * view.scale;
  const inSight = (layer, shapes, least = 0) => style.hidden.has(layer) ? [] :
    shapes.filter((shape) => near.shape(shape) && pixelsAcross(shape.box) >= least).map((shape) => shape.map(onScreen));
  Object.assign(pen, { fillStyle: colours.area, strokeStyle: colours.border });
  for (const rings of data.area) {
    pen.beginPath();
    for (const ring of inSight("area", rings)) traceLine(pen, ring);
    pen.fill("evenodd");
    pen.stroke();
  }
  Object.assign(pen, { fillStyle: colours.outline, strokeStyle: colours.wall, lineWidth: 0.6 });
  inBatches(pen, inSight("buildings", data.outlines, 2), (outline) => traceLine(pen, outline), () => {
    pen.fill();
    pen.stroke();
  });
  const edges = inSight("network", data.curves);
  for (let i = 0; i < data.background.length && !style.hidden.has("network"); i += 2) {
    const ends = data.background.slice(i, i + 2);
    if (near.edge(...ends)) edges.push(ends.map(screenPoint));
  }
  pen.lineCap = "butt";
  strokeLines(pen, edges, colours.faint, 1);
  pen.lineCap = "round";
  const band = Math.min(11, data.band * growth());
  strokeLines(pen, inSight("existing", data.existing), colours.existing, band);
  for (const stretch of data.stretches) {
    if (!stretch.banded || style.hidden.has("existing") || !near.shape(stretch)) continue;
    strokeLines(pen, [course(stretch)], colours.existing, stretch.width * growth() + band / 2);
  }
}

// A stretch on the screen, without the bends that are too small to show.
function course(stretch) {
  const line = [screenPoint(stretch.nodes[0])];
  const end = screenPoint(stretch.nodes.at(-1));
  const least = (stretch.width * growth()) / 2;
  for (let i = 0; i + 1 < stretch.nodes.length; ++i) {
    for (const point of edgeLine(stretch, i)) {
      if (Math.min(distance(line.at(-1), point), distance(point, end)) >= least) line.push(point);
    }
  }
  line.push(end);
  return line;
}

function shifted(line, offset) {
  const normal = (segment) => {
    const [from, to] = [line[segment], line[segment + 1]];
    const length = Math.max(1e-9, distance(from, to));
    return [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
  };
  return line.map(([x, y], i) => {
    const before = normal(Math.max(i - 1, 0));
    const after = normal(Math.min(i, line.length - 2));
    const mitre = offset / Math.max(0.5, 1 + before[0] * after[0] + before[1] * after[1]);
    return [x + mitre * (before[0] + after[0]), y + mitre * (before[1] + after[1])];
  });
}

// Paints the stretches of the routes that pass a test.
function paintStretches(pen, wanted) {
  const near = nearness();
  const grown = growth();
  // How many wanted routes lie before each place in data.order.
  const before = [0];
  for (const route of data.order) before.push(before.at(-1) + (wanted(route) ? 1 : 0));
  const strokes = new Map();
  const reused = [];
  const add = (line, colour, width) => {
    const key = `${colour} ${width.toFixed(1)}`;
    (strokes.get(key) ?? strokes.set(key, { colour, width, lines: [] }).get(key)).lines.push(line);
  };
  for (const stretch of data.stretches.filter(near.shape)) {
    let count = 0;
    for (let i = 0; i < stretch.runs.length; i += 2) count += before[stretch.runs[i + 1]] - before[stretch.runs[i]];
    if (count === 0) continue;
    const [line, width] = [course(stretch), stretch.width * grown];
    if (stretch.reused) reused.push(line);
    else if (style.colourBy !== "route") add(line, stretch[style.colourBy], width);
    else if (count > Math.max(1, width)) add(line, colours.trunk, width);
    else {
      const stripe = width / count;
      routesOf(stretch).filter(wanted).forEach((route, i) => {
        add(count === 1 ? line : shifted(line, (i + 0.5) * stripe - width / 2), routeColour(route), stripe);
      });
    }
  }
  const scale = data.markScale * grown;
  pen.lineCap = "butt";
  pen.setLineDash([2 + 4 * scale, 1 + 2 * scale]);
  if (!style.hidden.has("existing")) strokeLines(pen, reused, colours.reused, Math.max(0.8, 2 * scale));
  pen.setLineDash([]);
  pen.lineCap = "round";
  if (style.hidden.has("cables")) return;
  for (const { lines, colour, width } of strokes.values()) strokeLines(pen, lines, colour, width);
}

function terminalColour({ route }) {
  if (route < 0 || style.colourBy === "cable") return colours.trunk;
  return style.colourBy === "route" ? routeColour(route) : data.sinks[data.routes[route].sink].colour;
}

const isShown = (terminal) => !style.hidden.has(terminal.leftOut ? "left out" : "terminals");

function paintTerminals(pen, wanted) {
  const grown = growth();
  const byColour = new Map();
  for (const terminal of data.terminals.filter(wanted).filter(isShown).filter(nearness().mark)) {
    const colour = terminal.leftOut ? "white" : terminalColour(terminal);
    (byColour.get(colour) ?? byColour.set(colour, []).get(colour)).push(terminal);
  }
  const trace = ({ node, radius, leftOut }) => {
    const [[x, y], size] = [screenPoint(node), radius * grown * (leftOut ? 0.85 : 1)];
    if (size < 1.5) return pen.rect(x - 0.9 * size, y - 0.9 * size, 1.8 * size, 1.8 * size);
    pen.moveTo(x + size, y);
    pen.arc(x, y, size, 0, 2 * Math.PI);
  };
  const rim = 1.3 * data.markScale * grown;
  for (const [colour, terminals] of byColour) {
    const isHollow = colour === "white";
    pen.fillStyle = colour;
    Object.assign(pen, { strokeStyle: isHollow ? colours.idle : "white", lineWidth: Math.max(0.5, rim) });
    inBatches(pen, terminals, trace, () => {
      pen.fill();
      if (isHollow || rim >= 0.5) pen.stroke();
    });
  }
}

// Paints the routes that pass a test, and their terminals. In a crowd those would hide the cables, so they lie below.
function paintRoutes(pen, wanted) {
  const terminals = () => paintTerminals(pen, ({ route, leftOut }) => !leftOut && wanted(route));
  const below = data.crowded && growth() < 2;
  if (below) terminals();
  paintStretches(pen, wanted);
  if (!below) terminals();
}

function paintSinks(pen) {
  for (const { node, closed, colour } of shownSinks().sort((first, second) => second.closed - first.closed)) {
    const [[x, y], half] = [screenPoint(node), closed ? 5 : 6.5];
    pen.fillStyle = style.colourBy === "sink" && !closed ? colour : "white";
    Object.assign(pen, { strokeStyle: closed ? colours.idle : colours.ink, lineWidth: closed ? 1.4 : 3.5 });
    pen.fillRect(x - half, y - half, 2 * half, 2 * half);
    pen.strokeRect(x - half, y - half, 2 * half, 2 * half);
    const cross = [[[x - half, y - half], [x + half, y + half]], [[x + half, y - half], [x - half, y + half]]];
    if (closed) strokeLines(pen, cross, colours.idle, 1.4);
  }
}

const shownSinks = () => (style.hidden.has("sinks") ? [] : [...data.sinks]);

// Names appear once few terminals are in sight. One that would cover another is left out.
function paintLabels(pen) {
  if (style.hidden.has("names")) return;
  const near = nearness();
  const highlighted = data.terminals.filter(({ route }) => chosen.routes?.has(route) ?? true).filter(isShown);
  const others = [...highlighted, ...data.landmarks.map((node) => ({ node, radius: 2 }))].filter(near.mark);
  const sinks = shownSinks().filter(near.mark);
  const few = sinks.length + others.length <= (data.labelled ? 400 : 30);
  const openSinks = data.sinks.length > 1 ? sinks.filter((sink) => !sink.closed).slice(0, 400) : [];
  const taken = [];
  pen.font = "11px system-ui, sans-serif";
  Object.assign(pen, { fillStyle: colours.ink, strokeStyle: "white", lineWidth: 3 });
  for (const mark of few ? [...sinks, ...others] : openSinks) {
    const [node, radius] = [mark.node, reachOf(mark)];
    const [x, y] = screenPoint(node);
    const width = pen.measureText(labelOf(node)).width;
    const left = x + radius + 1 + width < map.clientWidth ? x + radius + 1 : x - radius - 1 - width;
    const isFree = (base) =>
      taken.every((box) => Math.abs(box.base - base) > 11 || box.left > left + width || left > box.right);
    const base = [y - radius, y + radius + 8].find(isFree);
    if (base === undefined) continue;
    taken.push({ left, right: left + width, base });
    pen.strokeText(labelOf(node), left, base);
    pen.fillText(labelOf(node), left, base);
  }
}

// A mark's radius on the screen. Only a terminal's grows.
const reachOf = (mark) => mark.radius * ("demand" in mark ? growth() : 1);

// The longest round length that takes at most 120 pixels.
function paintScale() {
  if (data.pixelLength === 0) return;
  const most = (120 * data.pixelLength) / view.scale;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = Number((power * [5, 2, 1, 0.5].find((step) => step * power <= most)).toPrecision(3));
  const bar = Object.assign(element("scale"), { hidden: false });
  bar.textContent = !data.metres ? `${length} units` : length >= 1000 ? `${length / 1000} km` : `${length} m`;
  bar.style.width = `${(120 * length) / most}px`;
}

function paintDesign() {
  const pen = clearCanvas(element("design"));
  layers.below(pen);
  paintTerminals(pen, ({ leftOut }) => leftOut);
  paintRoutes(pen, () => true);
  if (chosen.routes) {
    pen.globalCompositeOperation = "destination-out";
    pen.fillStyle = "rgba(0, 0, 0, 0.85)";
    pen.fillRect(0, 0, map.clientWidth, map.clientHeight);
    pen.globalCompositeOperation = "source-over";
    paintRoutes(pen, (route) => chosen.routes.has(route));
  }
  if (chosen.nodes.length > 0) {
    const line = chosen.nodes.length > 1 ? edgeLine(chosen, 0) : chosen.nodes.map(screenPoint);
    pen.globalCompositeOperation = "destination-over";
    strokeLines(pen, [[[line[0][0] + 0.01, line[0][1]], ...line]], "#ffe066", 26);
    pen.globalCompositeOperation = "source-over";
  }
  layers.above(pen);
  paintSinks(pen);
  paintLabels(pen);
}

// The view that the canvases were painted for.
let painted = null;
let paintTimer = 0;
let frameRequest = 0;

function paint() {
  clearTimeout(paintTimer);
  paintGround();
  paintDesign();
  paintScale();
  for (const canvas of map.querySelectorAll("canvas")) canvas.style.transform = "";
  painted = { ...view };
}

// What is slow to paint is moved as an image, and painted again once the view rests.
function followView() {
  const isLarge = data.background.length + 5 * (data.curves.length + data.stretches.length) >= 10000;
  if (!painted || !isLarge) return paint();
  const factor = view.scale / painted.scale;
  const shift = `${view.left - painted.left * factor}px, ${view.top - painted.top * factor}px`;
  for (const canvas of map.querySelectorAll("canvas")) canvas.style.transform = `translate(${shift}) scale(${factor})`;
  paintScale();
  clearTimeout(paintTimer);
  paintTimer = setTimeout(paint, 150);
}

function repaint() {
  cancelAnimationFrame(frameRequest);
  frameRequest = requestAnimationFrame(followView);
}

const fittingScale = () => Math.max(1e-3, Math.min(map.clientWidth / data.width, map.clientHeight / data.height));

function centreOn(x, y) {
  view.left = map.clientWidth / 2 - x * view.scale;
  view.top = map.clientHeight / 2 - y * view.scale;
  repaint();
}

function fit() {
  view.scale = fittingScale();
  painted = null;
  centreOn(data.width / 2, data.height / 2);
}

function pan(across, down) {
  view.left += across;
  view.top += down;
  repaint();
}

// Zooms about a point of the screen, which stays where it is.
function zoom(wanted, [x, y] = [map.clientWidth / 2, map.clientHeight / 2]) {
  const factor = Math.min(Math.max(view.scale * wanted, fittingScale() / 20), 2000) / view.scale;
  view.scale *= factor;
  pan((view.left - x) * (factor - 1), (view.top - y) * (factor - 1));
}
