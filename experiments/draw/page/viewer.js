// Lets the viewer choose, find, pan and zoom. Names reach the page only through textContent, so they stay text.

const HINT = "Nothing is chosen\nClick a route, an edge or a terminal. Drag to pan, and scroll to zoom.";
const ROUTES_AT_A_TIME = 500;

const listed = (items) => items.slice(0, 40).join(", ") + (items.length > 40 ? ` and ${items.length - 40} more` : "");

const rounded = (number) => (number >= 1e5 ? Math.round(number) : Number(number.toPrecision(6)));
const fullName = (node) => labelOf(node) + (labelOf(node) === data.names[node] ? "" : ` (${data.names[node]})`);

// A choice has the routes to highlight, the nodes to outline, and its text.

function routeChoice(route) {
  const { demand, length, sink } = data.routes[route];
  const names = data.terminals.filter((terminal) => terminal.route === route).map(({ node }) => fullName(node));
  const end = data.sinks.length > 1 && sink >= 0 ? ` to ${labelOf(data.sinks[sink].node)}` : "";
  const text = `${layers.routeName(route)}${end}\ndemand ${demand}\nlength ${length}\nterminals ${listed(names)}`;
  return { routes: [route], nodes: [], text };
}

function edgeChoice(stretch, i) {
  const nodes = stretch.nodes.slice(i, i + 2);
  const weight = stretch.weights[i];
  const routes = routesOf(stretch);
  const street = data.streets[stretch.streets[i]];
  const lines = [
    `Edge ${labelOf(nodes[0])} – ${labelOf(nodes[1])}${street ? `, ${street}` : ""}`,
    `load ${stretch.load} (${data.loadUnit})`,
    stretch.laid,
    `weight ${rounded(weight)}, cost ${rounded(weight * stretch.price)}`,
    `routes ${listed(routes.map((route) => route + 1))}`,
  ];
  return { routes, nodes, bends: [stretch.bends[i]], text: lines.join("\n") };
}

function nodeChoice(node) {
  const terminal = data.terminals.find((other) => other.node === node);
  const name = fullName(node);
  const sink = data.sinks.findIndex((other) => other.node === node);
  if (sink >= 0) {
    const routes = [...data.routes.keys()].filter((route) => data.routes[route].sink === sink);
    const lines = [name === "sink" ? "Sink" : `Sink ${name}`, ...data.sinks[sink].text.split(", ")];
    return { routes, nodes: [node], text: lines.join("\n").trim() };
  }
  if (!terminal) return { routes: [], nodes: [node], text: `Node ${name}` };
  const text = `Terminal ${name}\ndemand ${terminal.demand}${terminal.prize ? `\nprize ${terminal.prize}` : ""}`;
  if (terminal.route < 0) return { routes: [], nodes: [node], text: terminal.leftOut ? `${text}\nleft out` : text };
  return { routes: [terminal.route], nodes: [node], text: `${text}\n${layers.routeName(terminal.route)}` };
}

function markChosenButtons() {
  element("routes").querySelectorAll("[aria-pressed]").forEach((button, route) => {
    button.setAttribute("aria-pressed", chosen.routes?.has(route) ?? false);
  });
}

function choose(choice) {
  chosen.routes = choice?.routes.length > 0 ? new Set(choice.routes) : null;
  chosen.nodes = choice?.nodes ?? [];
  chosen.bends = choice?.bends ?? [];
  element("details").textContent = choice?.text ?? HINT;
  markChosenButtons();
  if (painted && Object.keys(view).every((key) => view[key] === painted[key])) paintDesign();
  else paint();
}

function distanceToSegment(point, from, to) {
  const [across, down] = [to[0] - from[0], to[1] - from[1]];
  const along = ((point[0] - from[0]) * across + (point[1] - from[1]) * down) / (across * across + down * down || 1);
  const share = Math.min(1, Math.max(0, along));
  return distance(point, [from[0] + share * across, from[1] + share * down]);
}

// The choice that a point of the screen makes, or null. Marks lie above edges.
function choiceAt(point) {
  let nearest = Infinity;
  let make = null;
  const offer = (gap, reach, maker) => {
    if (gap <= reach && gap < nearest) [nearest, make] = [gap, maker];
  };
  const near = nearness([...point, ...point]);
  for (const mark of [...shownSinks(), ...data.terminals.filter(near.mark).filter(isShown)]) {
    offer(distance(point, screenPoint(mark.node)), reachOf(mark) + 2, () => nodeChoice(mark.node));
  }
  if (make) return make();
  for (const stretch of data.stretches.filter(near.shape)) {
    if (style.hidden.has(stretch.reused ? "existing" : "cables")) continue;
    for (let i = 0; i + 1 < stretch.nodes.length; ++i) {
      edgeLine(stretch, i).reduce((from, to) => {
        offer(distanceToSegment(point, from, to), (stretch.width * growth()) / 2 + 4, () => edgeChoice(stretch, i));
        return to;
      });
    }
  }
  return make?.() ?? null;
}

function showTip(point) {
  const choice = point && choiceAt(point);
  const tip = element("tip");
  tip.hidden = !choice;
  map.classList.toggle("pointing", Boolean(choice));
  if (!choice) return;
  tip.textContent = choice.text;
  tip.style.left = "0";
  tip.style.left = `${Math.min(point[0] + 14, map.clientWidth - tip.offsetWidth - 1)}px`;
  tip.style.top = `${Math.min(point[1] + 14, map.clientHeight - tip.offsetHeight)}px`;
}

function listRoutes(start) {
  const addButton = (text, onclick) =>
    element("routes").appendChild(Object.assign(document.createElement("button"), { textContent: text, onclick }));
  const end = Math.min(start + ROUTES_AT_A_TIME, data.routes.length);
  for (let route = start; route < end; ++route) {
    const isChosen = () => chosen.routes?.has(route) && chosen.nodes.length === 0;
    const toggle = () => choose(isChosen() ? null : routeChoice(route));
    const button = addButton(`${layers.routeName(route)}, demand ${data.routes[route].demand}`, toggle);
    button.style.borderLeftColor = routeColour(route);
    button.setAttribute("aria-pressed", false);
  }
  markChosenButtons();
  if (end === data.routes.length) return;
  const more = addButton(`${data.routes.length - end} more…`, () => {
    more.remove();
    listRoutes(end);
  });
}

function findNode(name) {
  let node = data.names.indexOf(name);
  if (node < 0) node = data.names.findIndex((_, other) => fullName(other).toLowerCase().includes(name.toLowerCase()));
  if (node < 0) return choose({ routes: [], nodes: [], text: `No node of the design is named ${name}` });
  centreOn(data.x[node], data.y[node]);
  choose(nodeChoice(node));
}

// A switch for each layer that has something in it.
function addSwitches() {
  const sizes = {
    cables: data.stretches.length, existing: data.existing.length, terminals: data.terminals.length,
    "left out": data.terminals.filter((terminal) => terminal.leftOut).length, sinks: data.sinks.length, names: 1,
    buildings: data.outlines.length, network: data.background.length + data.curves.length, area: data.area.length,
  };
  for (const name of Object.keys(sizes).filter((layer) => sizes[layer] > 0)) {
    const onchange = () => {
      if (!style.hidden.delete(name)) style.hidden.add(name);
      paint();
    };
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true, name, onchange });
    element("switches").appendChild(document.createElement("label")).append(box, name);
  }
}

function colourBy(what) {
  style.colourBy = element("colour").value = what;
  for (const key of document.querySelectorAll(".legend")) key.classList.toggle("shown", key.id === `legend-${what}`);
  element("routes").classList.toggle("plain", what !== "route");
}

const pointers = new Map();
let travelled = 0;

function pointOf(event) {
  const box = map.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

map.onpointerdown = (event) => {
  if (event.button !== 0) return;
  map.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, pointOf(event));
  travelled = pointers.size > 1 ? Infinity : 0;
  showTip(null);
};

map.onpointermove = (event) => {
  const [before, now] = [pointers.get(event.pointerId), pointOf(event)];
  if (!before) return showTip(now);
  pointers.set(event.pointerId, now);
  travelled += distance(before, now);
  const otherFinger = [...pointers.values()].find((point) => point !== now);
  if (otherFinger) zoom(distance(now, otherFinger) / Math.max(1, distance(before, otherFinger)), otherFinger);
  else pan(now[0] - before[0], now[1] - before[1]);
};

map.onpointerup = (event) => {
  if (pointers.delete(event.pointerId) && travelled < 5) choose(choiceAt(pointOf(event)));
};
map.onpointercancel = (event) => pointers.delete(event.pointerId);
map.onpointerleave = () => showTip(null);

map.addEventListener("wheel", (event) => {
  event.preventDefault();
  showTip(null);
  zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), pointOf(event));
}, { passive: false });

const KEYS = new Map([
  ["ArrowLeft", () => pan(60, 0)], ["ArrowRight", () => pan(-60, 0)],
  ["ArrowUp", () => pan(0, 60)], ["ArrowDown", () => pan(0, -60)],
  ["+", () => zoom(1.5)], ["=", () => zoom(1.5)], ["-", () => zoom(1 / 1.5)],
  ["0", fit], ["Escape", () => choose(null)],
]);

document.onkeydown = (event) => {
  if (!event.target.matches("#find, select") && !event.ctrlKey && !event.metaKey) KEYS.get(event.key)?.();
};
element("find").onkeydown = (event) => {
  const name = event.target.value.trim();
  if (event.key === "Enter" && name) findNode(name);
};
element("in").onclick = KEYS.get("+");
element("out").onclick = KEYS.get("-");
element("fit").onclick = fit;
onresize = fit;

if (element("colour")) {
  colourBy(style.colourBy);
  element("colour").onchange = (event) => {
    colourBy(event.target.value);
    paint();
  };
}
addSwitches();
element("details").textContent = HINT;
listRoutes(0);
fit();
