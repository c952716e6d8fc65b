// Draws one step of a recorded run. RECORD comes from the page's data script; see _stepper.py.
"use strict";

const byId = (id) => document.getElementById(id);
const form = byId("runs");
let run = RECORD.runs[0];
let lit = [];

const player = new Player(byId("player"), show, () =>
  run.steps.flatMap((step, index) => (step.kind === "iterate" ? [index] : [])),
);

function show(index) {
  const past = run.steps.slice(0, index + 1);
  const step = past.at(-1);
  const state = {
    step,
    iterates: past.filter((each) => each.kind === "iterate"),
    trials: past.filter((each) => each.kind === "trial"),
  };
  describe(state, index);
  drawMap(state);
  if (RECORD.curve) drawCurve(state);
  else drawProgress(state);
  print(past);
  light(run.places[step.place]);
  remember(`#run=${run.id}&step=${index + 1}`);
}

function describe({ step, iterates, trials }, index) {
  const position = `Step ${index + 1} of ${run.steps.length}`;
  const iteration = iterates.at(-1)?.iteration ?? 0;
  const point = () =>
    `(${step.x.map((value) => shortNumber(value, 8)).join(", ")}), where f ` +
    (step.f === null ? "is not known" : `= ${shortNumber(step.f, 12)}`);
  const action = { trial: () => `tries ${point()}`, iterate: () => `stands at ${point()}`, print: () => "prints" };
  const place = run.places[step.place];
  const actor = !place ? "The rewrite" : place.label ? `${place.unit}, at label ${place.label},` : place.unit;
  const ending = index === player.last ? ` The run ends: ${run.message}.` : "";
  byId("position").textContent = `${position} · iteration ${iteration} · calls ${trials.length}`;
  byId("action").textContent = `${actor} ${action[step.kind]()}.${ending}`;
  player.slider.setAttribute("aria-valuetext", position);
}

function drawMap({ step, iterates, trials }) {
  const view = RECORD.views[run.views[Number(byId("zoom").checked)]];
  byId("slice").textContent = view.slice && `contours at ${view.slice}`;
  const plot = new Plot(byId("map"), view.x, view.y);
  const flat = (x) => x.slice(0, 2);
  for (const shade of view.shades) plot.stretched("shade", shade);
  plot.stretched("contour", view.contours);
  for (const [kind, path] of view.regions) plot.stretched(kind, path);
  const path = iterates.map((each) => flat(each.x));
  plot.marks("start", [flat(RECORD.start)], square(5));
  plot.marks("trials", trials.map((each) => flat(each.x)), disc(1.7));
  plot.line("path", path);
  plot.marks("iterates", path, disc(2.8));
  plot.marks("current", path.slice(-1), disc(6));
  const vertices = (iterates.at(-1)?.vertices ?? []).map(flat);
  plot.line("simplex", vertices, true);
  plot.marks("vertices", vertices, triangle(4.5));
  if (step.kind === "trial") plot.marks("trial", [flat(step.x)], cross(6));
  if (step.x && !plot.holds(flat(step.x))) plot.note("This point is outside the plot", 8, 16);
}

function drawCurve({ iterates }) {
  const { x, y, observed, grid, boundary } = RECORD.curve;
  const plot = new Plot(byId("side"), x, y);
  const curve = (iterate) => iterate.curve.map((value, i) => [grid[i], value]);
  const first = run.steps.find((each) => each.curve);
  if (boundary !== null) {
    plot.line("boundary", y.range.map((end) => [boundary, end]));
    plot.note("ahead", plot.x(boundary) + 4, 16);
    plot.line("series", observed);
  }
  plot.line("other", curve(first));
  plot.line("path", curve(iterates.at(-1) ?? first));
  plot.marks("observed", observed, disc(observed.length > 20 ? 2 : 4));
}

function drawProgress({ iterates, trials }) {
  const calls = (each) => each.steps.at(-1).calls;
  const most = Math.min(Math.max(...RECORD.runs.map(calls)), 2 * calls(run));
  const x = { name: "calls of the function", range: [-0.03 * most, 1.03 * most], whole: true };
  const { y } = RECORD.progress;
  const plot = new Plot(byId("side"), x, { ...y, label: powerOfTen });
  const descent = (steps) => steps.filter((each) => "gap" in each).map((each) => [each.calls, each.gap]);
  for (const other of RECORD.runs) if (other !== run) plot.line("other", descent(other.steps));
  plot.line("boundary", y.range.map((end) => [trials.length, end]));
  plot.line("path", descent(iterates));
  plot.marks("iterates", descent(iterates), disc(2.8));
}

function print(past) {
  const paper = byId("paper");
  const text = (steps) => steps.flatMap((each) => each.lines ?? []).map((line) => `${line}\n`).join("");
  const [before, now] = paper.children;
  before.textContent = text(past.slice(0, -1));
  now.textContent = text(past.slice(-1));
  paper.scrollTop = paper.scrollHeight;
  byId("paper-title").textContent = run.places.length ? "Printout" : "Iterates (the rewrite prints nothing)";
}

function light(place) {
  for (const line of lit) line.classList.remove("lit", "printing");
  lit = [];
  if (!place) return;
  const listing = openListing(byId("old"), place.file);
  lit = [...listing.children].slice(place.first - 1, place.last);
  for (const line of lit) line.classList.add("lit");
  const printing = place.line && listing.children[place.line - 1];
  printing?.classList.add("printing");
  const spare = listing.clientHeight - lit.length * lit[0].offsetHeight;
  const top = lit[0].offsetTop - Math.max(spare / 2, 0);
  const needed = printing ? printing.offsetTop + 3 * printing.offsetHeight - listing.clientHeight : 0;
  listing.scrollTop = Math.max(top, needed);
}

function openListing(panel, file) {
  panel.querySelector("select").value = file;
  const listings = [...panel.querySelectorAll("pre")];
  for (const listing of listings) listing.hidden = listing.dataset.file !== file;
  return listings.find((listing) => !listing.hidden);
}

// Browsers limit how often a page may change its address, so that waits for a pause.
let pending;
function remember(hash) {
  byId("link").href = hash;
  keepPlace(hash);
  clearTimeout(pending);
  pending = setTimeout(() => history.replaceState(null, "", hash), 250);
}

function choose(id, step) {
  run = RECORD.runs.find((each) => each.id === id) ?? RECORD.runs[0];
  form.elements.run.value = run.id;
  player.load(run.steps.length, step);
}

function follow() {
  const asked = new URLSearchParams(location.hash.slice(1));
  const step = asked.get("step") === "last" ? Infinity : Number.parseInt(asked.get("step"), 10);
  choose(asked.get("run"), (step || 1) - 1);
}

// Another run is entered after as many calls as this one has made, or at its end from the end.
function enter(next) {
  const { calls } = run.steps[player.step];
  const inStep = next.steps[player.step]?.calls === calls;
  const level = inStep ? player.step : next.steps.findIndex((each) => each.calls >= calls);
  choose(next.id, player.step === player.last || level < 0 ? Infinity : level);
}

form.addEventListener("change", () => enter(RECORD.runs.find((each) => each.id === form.elements.run.value)));
// After a click the arrows should step, and not move on to the next run.
form.addEventListener("click", (event) => {
  if (event.detail) setTimeout(() => player.slider.focus({ preventScroll: true }));
});
byId("zoom").addEventListener("change", () => show(player.step));
for (const panel of [byId("old"), byId("new")]) {
  const select = panel.querySelector("select");
  const browse = () => {
    const listing = openListing(panel, select.value);
    listing.scrollTop = listing.children[listing.dataset.start - 1].offsetTop;
  };
  select.addEventListener("change", browse);
  browse();
}
addEventListener("hashchange", () => {
  if (!location.hash.includes("=")) return;
  follow();
  document.querySelector(".stage").scrollIntoView({ block: "nearest" });
});
player.listen({
  r: () => enter(RECORD.runs[(RECORD.runs.indexOf(run) + 1) % RECORD.runs.length]),
  z: () => byId("zoom").click(),
});
follow();
