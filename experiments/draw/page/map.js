"use strict";
// Paints the design. Node i lies at data.x[i], data.y[i] in a frame of data.width by data.height. A stretch is a line
// of nodes whose edges carry the same routes, with the points between them in its bends. data.background holds the two
// ends of each of the network's straight edges, and data.curves the points of the others.

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const map = element("map");

// A point of the frame is shown at point * scale + (left, top).
const view = { scale: 1, left: 0, top: 0 };
// The routes to highlight, or null for all; and the edge or node to outline, as a stretch of its own.
const chosen = { routes: null, nodes: [], bends: [] };

// What a route is called, and what to paint before the routes and after them.
const layers = { routeName: (route) => `Route ${route + 1}`, below() {}, above() {} };

const onScreen = ([x, y]) => [x * view.scale + view.left, y * view.scale + view.top];
const screenPoint = (node) => onScreen([data.x[node], data.y[node]]);
const edgeLine = ({ nodes, bends }, i) =>
  [screenPoint(nodes[i]), ...(bends[i] ?? []).map(onScreen), screenPoint(nodes[i + 1])];
const labelOf = (node) => (data.labels ?? data.names)[node];
const routeColour = (route) => (route < 0 ? data.trunk : data.routes[route].colour);
const distance = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);

function clearCanvas(canvas) {
  canvas.width = map.clientWidth * devicePixelRatio;
  canvas.height = map.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = "round";
  return pen;
}

// A test for whether the box between two points of the screen is in sight.
function sightTest() {
  const margin = 20;
  const right = map.clientWidth + margin;
  const bottom = map.clientHeight + margin;
  return (from, to = from) =>
    Math.max(from[0], to[0]) > -margin && Math.min(from[0], to[0]) < right &&
    Math.max(from[1], to[1]) > -margin && Math.min(from[1], to[1]) < bottom;
}

let groundView = null;
let groundTimer = 0;

function paintGround() {
  const pen = clearCanvas(element("ground"));
  const inSight = sightTest();
  pen.strokeStyle = data.faint;
  // Many short paths are painted far faster than one long one.
  for (let start = 0; start < data.background.length; start += 200) {
    pen.beginPath();
    for (let i = start; i < Math.min(start + 200, data.background.length); i += 2) {
      const from = screenPoint(data.background[i]);
      const to = screenPoint(data.background[i + 1]);
      if (!inSight(from, to)) continue;
      pen.moveTo(...from);
      pen.lineTo(...to);
    }
    pen.stroke();
  }
  for (const curve of data.curves) {
    const line = curve.map(onScreen);
    if (line.some((point, i) => inSight(point, line[i + 1]))) strokeLine(pen, line, data.faint, 1);
  }
  element("ground").style.transform = "";
  groundView = { ...view };
}

// A large network is moved as an image, and painted again once the view rests.
function moveGround() {
  clearTimeout(groundTimer);
  if (!groundView || data.background.length + 5 * data.curves.length < 10000) return paintGround();
  const factor = view.scale / groundView.scale;
  const shift = `${view.left - groundView.left * factor}px, ${view.top - groundView.top * factor}px`;
  element("ground").style.transform = `translate(${shift}) scale(${factor})`;
  groundTimer = setTimeout(paintGround, 150);
}

// A stretch on the screen, without the bends that are too small to show.
function course(stretch) {
  const line = [screenPoint(stretch.nodes[0])];
  const end = screenPoint(stretch.nodes.at(-1));
  for (let i = 0; i + 1 < stretch.nodes.length; ++i) {
    for (const point of edgeLine(stretch, i)) {
      if (Math.min(distance(line.at(-1), point), distance(point, end)) >= stretch.width / 2) line.push(point);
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

function strokeLine(pen, line, colour, width) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.beginPath();
  for (const point of line) pen.lineTo(...point);
  pen.stroke();
}

function paintStretch(pen, stretch, routes, inSight) {
  const line = course(stretch);
  if (!line.some((point, i) => inSight(point, line[i + 1]))) return;
  if (routes.length === 1) return strokeLine(pen, line, routeColour(routes[0]), stretch.width);
  if (!stretch.striped) return strokeLine(pen, line, data.trunk, stretch.width);
  const width = stretch.width / routes.length;
  routes.forEach((route, i) => {
    strokeLine(pen, shifted(line, (i + 0.5) * width - stretch.width / 2), routeColour(route), width);
  });
}

// Paints the routes that pass a test, and their terminals.
function paintRoutes(pen, wanted) {
  const inSight = sightTest();
  for (const stretch of data.stretches) {
    const routes = stretch.routes.filter(wanted);
    if (routes.length > 0) paintStretch(pen, stretch, routes, inSight);
  }
  pen.strokeStyle = "white";
  for (const terminal of data.terminals) {
    const centre = screenPoint(terminal.node);
    if (!wanted(terminal.route) || !inSight(centre)) continue;
    pen.fillStyle = routeColour(terminal.route);
    pen.lineWidth = Math.min(1.2, terminal.radius / 4);
    pen.beginPath();
    pen.arc(...centre, terminal.radius, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }
}

// Names appear once few terminals are in sight. One that would cover another is left out.
function paintLabels(pen) {
  const inSight = sightTest();
  const highlighted = data.terminals.filter((terminal) => chosen.routes?.has(terminal.route) ?? true);
  const isShown = (mark) => inSight(screenPoint(mark.node));
  const others = [...highlighted, ...data.landmarks.map((node) => ({ node, radius: 2 }))].filter(isShown);
  const sinks = data.sinks.filter(isShown);
  const few = sinks.length + others.length <= (data.labelled ? 400 : 30);
  const marks = few ? [...sinks, ...others] : data.sinks.length > 1 ? sinks.slice(0, 400) : [];
  const taken = [];
  Object.assign(pen, { font: "11px system-ui, sans-serif", fillStyle: data.ink, strokeStyle: "white", lineWidth: 3 });
  for (const { node, radius } of marks) {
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
  pen.lineCap = "round";
  layers.below(pen);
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
    strokeLine(pen, [[line[0][0] + 0.01, line[0][1]], ...line], "#ffe066", 26);
    pen.globalCompositeOperation = "source-over";
  }
  layers.above(pen);
  Object.assign(pen, { fillStyle: "white", strokeStyle: data.ink, lineWidth: 3.5 });
  for (const [x, y] of data.sinks.map((sink) => screenPoint(sink.node))) {
    pen.fillRect(x - 6.5, y - 6.5, 13, 13);
    pen.strokeRect(x - 6.5, y - 6.5, 13, 13);
  }
  paintLabels(pen);
  paintScale();
}

let frameRequest = 0;

function repaint() {
  cancelAnimationFrame(frameRequest);
  frameRequest = requestAnimationFrame(() => {
    moveGround();
    paintDesign();
  });
}

const fittingScale = () => Math.max(1e-3, Math.min(map.clientWidth / data.width, map.clientHeight / data.height));

function centreOn(x, y) {
  view.left = map.clientWidth / 2 - x * view.scale;
  view.top = map.clientHeight / 2 - y * view.scale;
  repaint();
}

function fit() {
  view.scale = fittingScale();
  groundView = null;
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
