// A stepper: which run and step are shown, and the address that names them.
// RECORD comes from steppers/page.py. A run, recorded or live, is made by live/record.py.
"use strict";

const runChoices = byId("runs");
const runs = new Map();
let run, other, parting, map;
let request = 0; // counts the requests for live runs, so that only the latest is shown
let addressWaits = false; // The address names a live run that is still being made.

const STRIDES = {
  moves: (step) => !run.places[step.place]?.printing,
  steps: () => true,
  iterates: (step) => step.kind === "iterate",
};
const stopsOf = (stride) => run.steps.flatMap((step, index) => (STRIDES[stride](step) ? [index] : []));
const player = new Player(byId("player"), show, (long) => stopsOf(long ? "iterates" : byId("stride").value));
const source = new SourcePane(byId("old"), RECORD.units, () => changeNotation(source.notation));
const rewrite = new RewritePane(byId("new"), RECORD.rewrites);
const laboratory = new Laboratory(byId("laboratory"), RECORD.runtime, runLive);

function add(id, record, experiment = []) {
  const label = runChoices.querySelector(`[value=${id}]`).closest("label");
  const views = record.views.map((view) => RECORD.views[view] ?? view);
  label.hidden = false;
  runs.set(id, { ...record, id, name: label.textContent.trim(), views, experiment });
}

// The runs that solve the same problem as this one, itself included.
const rivalsOf = (one) => [...runs.values()].filter((each) => each.problem === one.problem);

function show(index) {
  const past = run.steps.slice(0, index + 1);
  const step = past.at(-1);
  const moment = {
    run, other, parting, index, step, past,
    rivals: rivalsOf(run),
    place: run.places[step.place],
    previous: player.target("back", -1),
    ended: index === player.last,
    iterates: iteratesOf(past),
    trials: past.filter((each) => each.kind === "trial"),
  };
  describe(moment);
  // A legend takes its room from its plot, so a plot whose legend changed size is drawn again.
  const heights = () => String([...document.querySelectorAll(".legend")].map((each) => each.offsetHeight));
  const before = heights();
  draw(moment);
  if (heights() !== before) draw(moment);
  showPrintout(moment);
  showVariables(moment);
  source.follow(moment);
  rewrite.follow(moment);
  remember();
}

function draw(moment) {
  map = drawMap(moment, byId("zoom").checked);
  (run.curve ? drawCurve : drawProgress)(moment);
  if (byId("search")) drawSearch(moment);
}

function describe({ step, index, place, iterates, ended }) {
  const language = document.documentElement.lang;
  const position = say("position", { step: index + 1, count: run.steps.length });
  const counts = say("counts", { iteration: iterates.at(-1)?.iteration ?? 0, calls: step.calls });
  const frame = place?.frames[place.focus];
  const { x, f } = step.x || !ended ? step : (iterates.at(-1) ?? step); // A last PRINT shows the answer.
  byId("position").textContent = `${position} · ${counts}`;
  byId("point").textContent = x ? `f(${x.map((each) => shortNumber(each, 8)).join(", ")}) = ${shortNumber(f, 12)}` : "";
  byId("actor").textContent = frame ? say(frame.label ? "at_label" : "in_unit", { unit: unitName(frame.unit), label: frame.label }) : "";
  byId("action").textContent = place ? place.says[language] : say(`says.${step.says}`, { method: say(`methods.${run.method}`) });
  byId("within").textContent = place?.within ? `(${place.within[language]})` : "";
  byId("ending").hidden = !ended;
  byId("reason").textContent = say(run.converged ? "converged" : "not_converged", { reason: TEXTS.stops[run.stop] ?? run.stop });
  byId("message").textContent = run.message;
  player.slider.setAttribute("aria-valuetext", position);
}

// Browsers limit how often a page may change its address, so quick changes wait for a pause.
let pending;
let changedAt = -Infinity;
function remember() {
  clearTimeout(pending);
  if (addressWaits) return;
  const experiment = (id) => [run, other].find((each) => each?.id === id)?.experiment ?? [];
  const unless = (usual, value) => value !== usual && value;
  const view = {
    run: run.id,
    against: other?.id,
    stride: unless("moves", byId("stride").value),
    zoom: byId("zoom").checked && "in",
    source: unless("fortran", source.notation),
    step: player.step + 1,
  };
  const hash = writeAddress({ view, live: experiment("live"), kept: experiment("kept") });
  byId("link").href = hash;
  keepPlace(hash);
  const change = () => {
    changedAt = performance.now();
    history.replaceState(null, "", hash);
  };
  if (performance.now() - changedAt > 500) change();
  else pending = setTimeout(change, 250);
}

// Show a run at a step, with another run overlaid if `against` names one of the same problem.
function choose(id, step, against = other?.id) {
  run = runs.get(id) ?? runs.get("original");
  const others = rivalsOf(run).filter((each) => each !== run);
  other = others.find((each) => each.id === against);
  parting = other && partingOf(run, other);
  runChoices.elements.run.value = run.id;
  byId("against").replaceChildren(new Option(say("nothing"), ""), ...others.map((each) => new Option(each.name, each.id)));
  byId("against").value = other?.id ?? "";
  byId("parting").hidden = !parting;
  byId("parting-text").textContent = parting ? say(`parting.${parting.text}`, parting.values) : "";
  byId("to-parting").hidden = !parting?.step;
  byId("keep").hidden = run.id !== "live";
  byId("command").textContent = byId("other-problem").querySelector("code").textContent = run.command;
  byId("setting").hidden = run.problem !== runs.get("original").problem;
  byId("other-problem").hidden = !byId("setting").hidden;
  player.load(run.steps.length, step);
}

// Another run is entered after as many calls as this one has made, or at its end from the end.
// If it was the overlaid run, the two change places.
function enter(next) {
  const { calls } = run.steps[player.step];
  const inStep = next.steps[player.step]?.calls === calls;
  const level = inStep ? player.step : next.steps.findIndex((each) => each.calls >= calls);
  choose(next.id, player.step === player.last || level < 0 ? Infinity : level, next === other ? run.id : other?.id);
}

// Make a live run, unless it is already there. Returns whether it is there now.
async function make(id, experiment) {
  if (runs.has(id) && JSON.stringify(runs.get(id).experiment) === JSON.stringify(experiment)) {
    laboratory.tell("done", runs.get(id).notes.join(" "));
    return true;
  }
  const mine = request;
  const frames = ["live", "original", "kept"].map((each) => runs.get(each)).filter(Boolean);
  const record = await laboratory.run({
    program: RECORD.program,
    experiment,
    frames: frames.map(({ problem, windows }) => ({ problem, window: windows[0] })),
    drawn: RECORD.views.map((view) => ({ function: view.function, window: view.window })),
  });
  if (!record || mine !== request) return false;
  add(id, record, experiment);
  if (!experiment.some(([name]) => name === "start")) laboratory.fields.start.placeholder = record.start.join(",");
  return true;
}

async function runLive(experiment) {
  request++;
  addressWaits = false;
  if (!(await make("live", experiment))) return;
  choose("live", Infinity);
  // The arrows should now step, unless the reader is typing.
  if (!document.activeElement.matches("input, textarea")) player.slider.focus({ preventScroll: true });
}

async function follow() {
  const { view, ...experiments } = readAddress(location.hash);
  const step = view.step === "last" ? Infinity : (Number.parseInt(view.step, 10) || 1) - 1;
  const needed = ["kept", "live"].filter((id) => id === view.run || id === view.against);
  const mine = ++request;
  byId("stride").value = Object.hasOwn(STRIDES, view.stride) ? view.stride : "moves";
  byId("zoom").checked = view.zoom === "in";
  source.choices.value = view.source === "python" ? "python" : "fortran";
  addressWaits = needed.length > 0;
  if (needed.length) {
    choose("original", 0, "");
    laboratory.write(experiments[needed.at(-1)]);
  }
  let made = true;
  for (const id of needed) made &&= await make(id, experiments[id]);
  if (mine !== request) return;
  addressWaits = false;
  if (made) choose(view.run, step, view.against ?? "");
}

// A click on the map moves the start's first two variables there, and keeps the others.
function startAt(event) {
  const clicked = map.pointAt(event);
  if (!clicked) return;
  const field = laboratory.fields.start;
  const named = field.value.includes("=");
  field.value = run.start.map((value, i) => (named ? `${run.names[i]}=` : "") + (clicked[i] ?? value)).join(",");
  if (laboratory.python.loaded) return runLive(laboratory.read());
  // The first live run needs a download, which a stray click must not begin.
  map.marks("start chosen", [clicked], square(6));
  laboratory.fields.go.focus();
}

function changeNotation(notation) {
  source.changeNotation(notation);
  remember();
}

for (const record of RECORD.runs) add(record.id, record);
runChoices.addEventListener("change", () => enter(runs.get(runChoices.elements.run.value)));
// After a click the arrows should step, and not move on to the next choice.
for (const form of [runChoices, byId("notations")]) {
  form.addEventListener("click", (event) => {
    if (event.detail) setTimeout(() => player.slider.focus({ preventScroll: true }));
  });
}
for (const id of ["zoom", "stride"]) byId(id).addEventListener("change", () => show(player.step));
byId("against").addEventListener("change", () => choose(run.id, player.step, byId("against").value));
byId("to-parting").addEventListener("click", () => player.jump(run.steps.indexOf(parting.step)));
byId("keep").addEventListener("click", () => {
  add("kept", run, run.experiment);
  choose("live", player.step, "kept");
});
byId("map").addEventListener("click", startAt);
addEventListener("hashchange", () => {
  if (!location.hash.includes("=")) return;
  follow();
  byId("main").scrollIntoView();
});
player.listen({
  f: () => changeNotation(source.notation === "fortran" ? "python" : "fortran"),
  r: () => {
    const all = [...runs.values()];
    enter(all[(all.indexOf(run) + 1) % all.length]);
  },
  z: () => byId("zoom").click(),
});
follow();
