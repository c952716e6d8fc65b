// A stepper. Every action changes `state`, which address.js describes, and the page is drawn from it.
// RECORD comes from steppers/page.py. A run, recorded or live, is made by live/record.py.
"use strict";

const LIVE = ["kept", "live"];
const STRIDES = {
  moves: (step) => !run.places[step.place]?.printing,
  steps: () => true,
  iterates: (step) => step.kind === "iterate",
};

let state;
let runs, run, other, parting, map; // what `draw` last made of the state
let hint = null; // a notice that lasts until the next change

const form = byId("laboratory");
const stopsOf = (stride) => run.steps.flatMap((step, index) => (STRIDES[stride](step) ? [index] : []));
const player = new Player(byId("player"), (step) => change({ run: run.id, step }), (long) => stopsOf(long ? "iterates" : byId("stride").value));
const source = new SourcePane(byId("old"), RECORD.units);
const rewrite = new RewritePane(byId("new"), RECORD.rewrites);
const python = new Python(RECORD.runtime, form.dataset.root, attend);
const results = new Results(python, requestFor, receive);
const laboratory = new Laboratory(form, RECORD.runtime.size, {
  run: runForm,
  edit: (held) => record({ form: held }),
  stop: () => python.stop(new NoRun("stopped")),
  unfold: (open) => change({ options: open ? "open" : "" }),
});

// Changing the state

// `how` is "push" for a new entry in the history.
function record(changes, how = "replace") {
  state = { ...state, ...changes };
  address[how]((byId("link").href = writeAddress(state)));
}

function change(changes, how) {
  hint = null;
  record(changes, how);
  draw();
}

// Each experiment is an entry in the history, but one that was refused gives its place to its correction.
function ask(experiment, held = null, corrects = false) {
  const repeated = JSON.stringify(experiment) === JSON.stringify(state.asked ?? state.live);
  const how = repeated || corrects ? "replace" : "push";
  results.failure = null;
  player.pause();
  hint = null;
  record({ asked: experiment, form: held }, how);
  receive();
}

function runForm(held) {
  const experiment = experimentOf(held);
  record({ form: null }); // The entry that is left behind shows its own experiment.
  ask(experiment, experiment.length < held.length ? held : null, results.of(state.asked) instanceof NoRun);
}

// Once the run that was asked for is there, it becomes the live run, and comes into view.
function receive() {
  const result = state.asked && results.of(state.asked);
  if (!result) {
    const awaited = LIVE.includes(state.run) && run?.id !== state.run;
    draw();
    // So does the run that a link names, unless the reader has begun to use the page.
    if (awaited && run.id === state.run && !scrollY && document.activeElement === document.body) revealResult();
    return;
  }
  if (result instanceof NoRun) {
    draw();
    if (laboratory.faulty?.closest("#options")) change({ options: "open" });
    laboratory.faulty?.focus({ preventScroll: true });
    return byId("detail").scrollIntoView({ block: "center" });
  }
  change({ live: state.asked, asked: null, run: "live", against: state.against === "live" ? state.run : state.against, step: Infinity });
  revealResult();
  if (!state.form) player.focus(); // The arrows should now step, unless the reader has typed on.
}

function revealResult() {
  if (byId("map").getBoundingClientRect().bottom <= innerHeight) return;
  byId("result").scrollIntoView();
  byId("point").scrollIntoView({ block: "nearest" });
}

// A click on the map makes the run on view again, with the start's first two variables moved there.
function startAt(event) {
  const clicked = map.pointAt(event);
  if (!clicked) return;
  if (!run.experiment) {
    hint = { reason: "modern" };
    return attend();
  }
  const named = run.formula && run.names.some((name, i) => name !== `${run.kind === "fit" ? "b" : "x"}${i + 1}`);
  const text = run.start.map((value, i) => (named ? `${run.names[i]}=` : "") + (clicked[i] ?? value)).join(",");
  ask([...run.experiment.filter(([name]) => name !== "start"), ["start", text]]);
}

// Another run is entered after as many calls as this one has made, or at its end from the end.
// If it was the overlaid run, the two change places.
function enter(id) {
  const steps = runs.get(id)?.steps ?? [];
  const { calls } = run.steps[player.step];
  const level = steps[player.step]?.calls === calls ? player.step : steps.findIndex((each) => each.calls >= calls);
  if (!runs.has(id)) results.failure = null;
  player.pause();
  change({ run: id, step: player.step === player.last || level < 0 ? Infinity : level, against: id === state.against ? run.id : state.against });
}

// Live runs

function requestFor(experiment) {
  const frames = ["live", "original", "kept"].map((id) => runs.get(id)).filter(Boolean);
  return {
    program: RECORD.program,
    language: LANGUAGE,
    experiment,
    frames: frames.map(({ problem, windows }) => ({ problem, window: windows[0] })),
    drawn: RECORD.views.map((view) => ({ function: view.function, window: view.window })),
  };
}

// Have the state's experiments made, those on view first, and say how that goes.
function attend() {
  const onView = LIVE.filter((id) => id === state.run || id === state.against);
  const wanted = ["asked", ...onView, ...LIVE].map((id) => state[id]).filter(Boolean);
  results.supply(wanted);
  const refused = results.of(state.asked ?? state[onView.at(-1) ?? "live"]);
  const idle = location.protocol === "file:" ? "from_disk" : results.known.size ? "done" : "offer";
  laboratory.tell(python.progress, hint ?? results.failure ?? (refused instanceof NoRun ? refused : { reason: idle }));
  const earlier = state.asked !== null || (LIVE.includes(state.run) && run.id !== state.run);
  byId("earlier").textContent = earlier ? say(python.progress ? "earlier.waiting" : "earlier.failed", run) : "";
  byId("result").classList.toggle("earlier", earlier);
}

// Drawing the page

function gatherRuns() {
  const live = ["live", "kept"].filter((id) => state[id]).map((id) => ({ ...results.of(state[id]), id, experiment: state[id] }));
  const named = (each) => ({ ...each, name: byId(`name-${each.id}`).textContent });
  return new Map([...RECORD.runs, ...live].filter((each) => each.steps).map((each) => [each.id, named(each)]));
}

function draw() {
  runs = gatherRuns();
  run = runs.get(state.run) ?? runs.get("original");
  const rivals = [...runs.values()].filter((each) => each.problem === run.problem);
  other = rivals.find((each) => each !== run && each.id === state.against);
  parting = other && partingOf(run, other);
  player.set(run.steps.length, state.step);
  drawControls(rivals.filter((each) => each !== run));
  describeProblem(run, run.problem === runs.get("original").problem);
  attend();

  const index = player.step;
  const past = run.steps.slice(0, index + 1);
  const moment = {
    run, other, rivals, parting, index, past,
    step: past.at(-1),
    place: run.places[past.at(-1).place],
    previous: player.target("back", -1),
    ended: index === player.last,
    iterates: iteratesOf(past),
    trials: past.filter((each) => each.kind === "trial"),
  };
  describeStep(moment);
  // A legend takes its room from its plot, so a plot whose legend changed size is drawn again.
  const heights = () => String([...document.querySelectorAll(".legend")].map((each) => each.offsetHeight));
  const before = heights();
  drawPlots(moment);
  if (heights() !== before) drawPlots(moment);
  showPrintout(moment);
  showVariables(moment);
  source.follow(moment, state.source === "python" ? "python" : "fortran");
  rewrite.follow(moment);
}

function drawControls(others) {
  laboratory.write(state.form ?? state.asked ?? state.live ?? []);
  laboratory.unfold(state.options === "open");
  byId("stride").value = Object.hasOwn(STRIDES, state.stride) ? state.stride : "moves";
  byId("zoom").checked = state.zoom === "in";
  byId("follow").checked = state.follow !== "no";
  byId("follow").parentElement.hidden = !run.following.length;
  byId("runs").elements.run.value = run.id;
  for (const id of LIVE) {
    const label = byId(`name-${id}`).closest("label");
    label.hidden = !state[id];
    label.title = laboratory.summary(state[id] ?? []);
    label.querySelector("small").textContent = label.title.replace(/^(.{30}).{2,}/su, "$1…");
  }
  for (const option of byId("against").options) option.hidden = option.disabled = Boolean(option.value) && !others.some(({ id }) => id === option.value);
  byId("against").value = other?.id ?? "";
  byId("parting").hidden = !parting;
  byId("parting-text").textContent = parting ? say(`parting.${parting.text}`, parting.values) : "";
  byId("to-parting").hidden = !parting?.step;
  byId("keep").hidden = run.id !== "live";
}

function drawPlots(moment) {
  const following = byId("follow").checked && run.following.find(({ until }) => moment.index < until);
  const number = Number(byId("zoom").checked);
  const view = RECORD.views[run.views[number]] ?? run.views[number];
  map = following && !number ? drawMap(moment, following, following.window) : drawMap(moment, view, run.windows[number]);
  (run.curve ? drawCurve : drawProgress)(moment);
  if (byId("search")) drawSearch(moment);
}

// The controls

const onChange = (id, action) => byId(id).addEventListener("change", (event) => action(event.target));
onChange("runs", ({ value }) => enter(value));
onChange("against", ({ value }) => change({ against: value }));
onChange("stride", ({ value }) => change({ stride: value }));
onChange("zoom", ({ checked }) => change({ zoom: checked ? "in" : "" }));
onChange("follow", ({ checked }) => change({ follow: checked ? "" : "no" }));
onChange("notations", ({ value }) => change({ source: value }));
byId("to-parting").addEventListener("click", () => player.jump(run.steps.indexOf(parting.step)));
byId("keep").addEventListener("click", () => change({ kept: state.live, against: "kept" }, "push"));
byId("map").addEventListener("click", startAt);
// A link to the end of a recorded run keeps the reader's experiments.
for (const link of document.querySelectorAll(".endings a")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    change({ run: readAddress(link.hash, {}).run, step: Infinity }, "push");
    byId("result").scrollIntoView();
  });
}
player.listen({
  f: () => change({ source: state.source === "python" ? "fortran" : "python" }),
  r: () => {
    const ids = [...runs.keys()];
    enter(ids[(ids.indexOf(run.id) + 1) % ids.length]);
  },
  z: () => byId("zoom").click(),
});
addEventListener("resize", () => draw());

address.follow(() => {
  // A link within the page, such as "Skip to the content", names no state.
  if (state && location.hash && !location.hash.includes("=")) return record({});
  player.pause();
  results.failure = hint = null;
  record(readAddress(location.hash, form.dataset));
  receive();
});
