// The stepper's plots. Each draws a `moment`: a run up to one of its steps; see stepper.js.
"use strict";

// Where a point stands on the map. A function of one variable is drawn as its graph.
const onMap = ({ x, f }) => (x.length === 1 ? [x[0], f] : x.slice(0, 2));
const pathOf = (steps) => steps.filter((step) => step.kind === "iterate" || step.corner).map(onMap);
const iteratesOf = (steps) => steps.filter((step) => step.kind === "iterate");

// The steps that the overlaid run had made after as many calls, or all of them at the end.
function reached({ other, step, ended }) {
  return other.steps.filter((each) => ended || each.calls <= step.calls);
}

// An entry is [the class of a line or mark, its label, its shape].
function writeLegend(list, entries) {
  list.replaceChildren();
  for (const [kind, label, shape = "M1 7h18"] of entries.filter(Boolean)) {
    const item = list.appendChild(document.createElement("li"));
    if (kind) svgElement(svgElement(item, "svg", { viewBox: "0 0 20 14", "aria-hidden": true }), "path", { class: kind, d: shape });
    item.append(label);
  }
}

const symbol = (shape) => `M10 7${shape}`;

// The points that FLEXI has marked since it last evaluated one: a move, and FEASBL's repair of it.
function repairOf({ run, past }) {
  const inRepair = (step) => run.places[step.place]?.frames.some((frame) => frame.unit === "FEASBL");
  const steps = past.slice(past.slice(0, -1).findLastIndex((step) => step.x && !inRepair(step)) + 1);
  const marks = steps.filter((step) => step.mark).map((step) => step.mark);
  if (run.start.length < 2 || !marks.length) return { marks: [], polyhedron: [] };
  return { marks, polyhedron: (inRepair(past.at(-1)) && steps.findLast((step) => step.polyhedron)?.polyhedron) || [] };
}

// Returns the plot, so that a click on it can be read as a point.
function drawMap(moment, view, window) {
  const { run, other, step, past, iterates, trials, parting } = moment;
  const names = TEXTS.axes[run.kind] ?? [run.names[0], run.names[1] ?? "f"];
  const [x, y] = window.map((range, axis) => ({ name: names[axis], range }));
  const plot = new Plot(byId("map"), x, y);
  for (const [kind, path] of view.shapes) plot.stretched(kind, path, view.window);
  if (other) {
    plot.line("overlaid faint", pathOf(other.steps));
    plot.line("overlaid", pathOf(reached(moment)));
    plot.marks("overlaid-point", iteratesOf(reached(moment)).slice(-1).map(onMap), disc(4.5));
  }
  const path = iterates.map(onMap);
  plot.marks("start", [onMap({ x: run.start, f: trials[0]?.f })], square(5));
  plot.marks("trials", trials.map(onMap), disc(1.7));
  plot.line("path", pathOf(past));
  plot.marks("iterates", path, disc(2.8));
  plot.marks("current", path.slice(-1), disc(6));
  const vertices = run.start.length > 1 ? (iterates.at(-1)?.vertices ?? []).map((x) => onMap({ x })) : [];
  plot.line("simplex", vertices, true);
  plot.marks("vertices", vertices, triangle(4.5));
  const { marks, polyhedron } = repairOf(moment);
  plot.line("repair-simplex", polyhedron, true);
  plot.line("repair", marks);
  plot.marks("repair-points", marks, disc(2.2));
  if (step.mark && marks.length) plot.marks("trial", [step.mark], cross(6));
  if (parting?.step) plot.marks("parting", [onMap(parting.step)], diamond(7));
  if (step.kind === "trial") plot.marks("trial", [onMap(step)], cross(6));
  if (step.x && !plot.holds(onMap(step))) plot.note(say("outside"), 8, 16);

  const has = (wanted) => view.shapes.some(([kind, path]) => kind === wanted && path);
  const held = view.held.map(([name, value]) => `${variableName(run, name)} = ${shortNumber(value, 4)}`);
  writeLegend(byId("map-legend"), [
    ["start", say("legend.start"), symbol(square(4))],
    ["path", other ? run.name : say("legend.path")],
    other && ["overlaid", other.name],
    parting?.step && ["parting", say(parting.values.part ? "legend.parting" : "legend.differing"), symbol(diamond(5))],
    ["trials", say("legend.tried"), symbol(disc(2))],
    ["trial", say("legend.trying"), symbol(cross(4))],
    vertices.length && ["simplex", say("legend.simplex"), "M3 12h14l-7-10z"],
    vertices.length + marks.length && (has("equality") || has("forbidden")) && ["repair", say("legend.repair")],
    has("equality") && ["equality", say("legend.equality")],
    has("forbidden") && ["hatching", say("legend.infeasible"), "M2 12l5-10m1 10l5-10m1 10l5-10"],
    held.length && ["", say("legend.slice", { held: held.slice(0, 3).join(", ") + (held.length > 3 ? ", …" : "") })],
  ]);
  return plot;
}

function variableName(run, name) {
  return run.kind === "series" ? say(`weights.${name}`) : name;
}

// A forecast or a fitted curve, with the data.
function drawCurve(moment) {
  const { run, other, iterates } = moment;
  const { ranges, observed, boundary } = run.curve;
  const names = run.kind === "series" ? [say("month"), say("sales")] : [run.curve.across, "y"];
  const plot = new Plot(byId("side"), ...ranges.map((range, axis) => ({ name: names[axis], range })));
  const curve = (of, iterate) => iterate?.curve?.map((value, i) => [of.curve.grid[i], value]) ?? [];
  const latest = (steps) => steps.findLast((each) => each.curve);
  const first = run.steps.find((each) => each.curve);
  if (boundary !== null) {
    plot.line("boundary", ranges[1].map((end) => [boundary, end]));
    plot.note(say("ahead"), plot.x(boundary) + 3, 16);
    plot.line("series", observed);
  }
  plot.line("other", curve(run, first));
  if (other) plot.line("overlaid", curve(other, latest(reached(moment))));
  plot.line("path", curve(run, latest(iterates) ?? first));
  plot.marks("observed", observed, disc(observed.length > 20 ? 2 : 4));
  writeLegend(byId("side-legend"), [
    ["observed", say("legend.data"), symbol(disc(3))],
    ["path", other ? run.name : say("legend.now")],
    other && ["overlaid", other.name],
    ["other", say("legend.at_start")],
  ]);
}

// How far f is from where it should end, call by call, for every run of the same problem.
function drawProgress({ run, other, rivals, iterates, step }) {
  const goal = rivals.find((each) => each.id === "modern") ?? run;
  const valued = (steps) => iteratesOf(steps).filter((each) => each.f !== null);
  const best = goal.f ?? 0;
  const finest = 1e-12 * Math.max(Math.abs(valued(run.steps)[0]?.f ?? 0), Math.abs(best)) || 1e-12;
  const descent = (steps) => valued(steps).map(({ calls, f }) => [calls, Math.log10(Math.max(Math.abs(f - best), finest))]);
  const calls = (each) => Math.max(each.steps.at(-1).calls, 1);
  const most = Math.min(Math.max(...[run, ...rivals].map(calls)), 2 * calls(run));
  const y = {
    name: say(goal === run && run.id !== "modern" ? "gap_to_end" : "gap_to_modern"),
    range: rangeOf([run, ...rivals].flatMap((each) => descent(each.steps).map(([, gap]) => gap)), 0.06),
    whole: true,
    label: powerOfTen,
  };
  const plot = new Plot(byId("side"), { name: say("calls"), range: [-0.03 * most, 1.03 * most], whole: true }, y);
  const others = rivals.filter((each) => each !== run);
  const pen = (each) => (each === other ? "overlaid" : `rival rival-${rivals.indexOf(each)}`);
  for (const each of others) plot.line(pen(each), descent(each.steps));
  plot.line("boundary", y.range.map((end) => [step.calls, end]));
  plot.line("path", descent(iterates));
  plot.marks("iterates", descent(iterates), disc(2.8));
  writeLegend(byId("side-legend"), [["path", run.name], ...others.map((each) => [pen(each), each.name])]);
}

// One of Barón's line searches: f along the line, and the points tried, numbered in order.
function drawSearch({ run, index }) {
  const number = Math.max(run.searches.findLastIndex((each) => each.first <= index), 0);
  const search = run.searches[number];
  byId("search-count").textContent = search ? say("search_count", { number: number + 1, count: run.searches.length }) : "";
  byId("no-search").hidden = Boolean(search);
  byId("search").toggleAttribute("hidden", !search);
  if (!search) return writeLegend(byId("search-legend"), []);

  const { ranges, base, graph, end, last } = search;
  const plot = new Plot(byId("search"), { name: say("lambda"), range: ranges[0] }, { name: say("change"), range: ranges[1] });
  plot.line("boundary", ranges[0].map((side) => [side, 0]));
  plot.stretched("graph", graph, ranges);
  const tried = search.trials.filter(([step]) => step <= index);
  const points = tried.map(([step, lambda]) => [lambda, (run.steps[step].f ?? NaN) - base]);
  plot.marks("start", [[0, 0]], square(4));
  plot.marks("probes", points, disc(3));
  plot.numbers(points);
  if (tried.at(-1)?.[0] === index) plot.marks("trial", points.slice(-1), cross(6));
  const chosen = end !== null && index >= last;
  if (chosen) plot.line("path", ranges[1].map((side) => [end, side]));
  writeLegend(byId("search-legend"), [
    ["graph", say("legend.along")],
    ["probes", say("legend.in_order"), symbol(disc(3))],
    chosen && ["path", say("legend.chosen", { lambda: shortNumber(end, 5) }), "M10 0v14"],
  ]);
}
