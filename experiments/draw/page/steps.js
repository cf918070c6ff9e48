// Steps through data.steps, each of which holds a design for the viewer, the names and hubs of its parts, and the
// lines of its overloaded edges. The first step's design is the Steiner tree, which stays in view under the cover's.

const TREE_KINDS = new Set(["sets", "collections", "loads", "swap", "hub-paths"]);
const ALARM = "#ff5a4f";

let step = data.steps[0];

const spelled = (number) => Number(number.toPrecision(7)).toString();
const timesFactor = (factor, term) => (factor === 1 ? term : `${spelled(factor)} ${term}`);

layers.routeName = (route) => step.parts[route].name;

layers.below = (pen) => {
  strokeLines(pen, step.overloaded.map((line) => line.map(onScreen)), ALARM, 16);
  if (!TREE_KINDS.has(step.kind)) return;
  strokeLines(pen, data.steps[0].stretches.map(course), "#8b949e", 1.5);
};

// A ring around each hub.
layers.above = (pen) => {
  Object.assign(pen, { strokeStyle: colours.ink, lineWidth: 2 });
  const radii = new Map(data.terminals.map(({ node, radius }) => [node, radius]));
  for (const hub of new Set(step.parts.map((part) => part.hub))) {
    if (hub < 0) continue;
    pen.beginPath();
    pen.arc(...screenPoint(hub), (radii.get(hub) ?? 3) * growth() + 4, 0, 2 * Math.PI);
    pen.stroke();
  }
};

function showSums() {
  const { value = 0, tree_term = 0, distance_term = 0, tree_factor, distance_factor } = data.certificate ?? {};
  const most = data.steps.reduce((high, other) => Math.max(high, other.cost), value) || 1;
  const bars = { "cost-bar": step.cost, "tree-bar": tree_term, "distance-bar": distance_term };
  for (const [id, length] of Object.entries(bars)) element(id).style.width = `${(100 * length) / most}%`;
  element("cost").textContent = spelled(step.cost);
  element("terms").textContent = !data.certificate ? "No certificate is proven for this problem." :
    `certificate ${timesFactor(tree_factor, "w(T)")} + ${timesFactor(distance_factor, "D")}\n` +
    `= ${spelled(tree_term)} + ${spelled(distance_term)} = ${spelled(value)}`;
}

function showStep(wanted) {
  const index = Math.min(Math.max(wanted, 0), data.steps.length - 1);
  step = data.steps[index];
  for (const part of ["routes", "order", "stretches", "terminals", "sinks", "loadUnit"]) data[part] = step[part];
  element("step").selectedIndex = index;
  element("back").disabled = index === 0;
  element("next").disabled = index === data.steps.length - 1;
  element("sentence").textContent = step.sentence;
  element("routes").replaceChildren();
  showSums();
  listRoutes(0);
  choose(null);
}

const moveStep = (change) => () => showStep(element("step").selectedIndex + change);

data.steps.forEach(({ title }, index) => element("step").add(new Option(`${index + 1}. ${title}`)));
element("step").onchange = moveStep(0);
element("back").onclick = moveStep(-1);
element("next").onclick = moveStep(1);
KEYS.set("n", moveStep(1)).set("p", moveStep(-1));
showStep(0);
