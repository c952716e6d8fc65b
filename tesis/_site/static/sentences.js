// What a stepper says in words: the problem of the run on view, and what happens at a step.
"use strict";

const namedPoint = (run, x, digits) => x.map((value, i) => `${variableName(run, run.names[i])} = ${shortNumber(value, digits)}`).join(", ");

// Another problem than the page's own is stated as it was understood.
function describeProblem(run, isUsual) {
  byId("setting").hidden = !isUsual;
  const code = (text) => `\`${text}\``;
  const related = (texts, relation) => texts.map((text) => code(/[<>=≤≥]/.test(text) ? text : `${text} ${relation} 0`));
  const constraints = [...related(run.equalities, "="), ...related(run.inequalities, ">=")].join(", ");
  const observed = run.curve?.observed ?? [];
  const values = {
    formula: code(run.formula),
    start: namedPoint(run, run.start, 15),
    constraints,
    count: observed.length,
    observations: observed.map((pair) => `(${pair.map((value) => shortNumber(value, 15)).join(",\u00a0")})`).join(" "),
  };
  const sentences = isUsual ? [] : [
    say(`problem.${run.maximize ? "maximum" : run.kind}`, values),
    constraints && say("problem.constraints", values),
  ];
  writeProse(byId("problem"), [...sentences, ...(run.notes ?? [])].filter(Boolean).join(" "));
  byId("command").textContent = run.command;
  byId("data-file").hidden = !run.data;
  if (run.data) byId("data-file").querySelector("a").href = `data:text/plain;charset=utf-8,${encodeURIComponent(`${run.data}\n`)}`;
}

function describeStep({ run, step, index, place, iterates, ended }) {
  const position = say("position", { step: index + 1, count: run.steps.length });
  const counts = say("counts", { iteration: iterates.at(-1)?.iteration ?? 0, calls: step.calls });
  const frame = place?.frames[place.focus];
  const { x, f } = step.x || !ended ? step : (iterates.at(-1) ?? step); // A last PRINT shows the answer.
  const value = run.maximize && f !== null ? say("maximised", { value: shortNumber(-f, 12) }) : `f = ${shortNumber(f ?? null, 12)}`;
  byId("position").textContent = `${position} · ${counts}`;
  byId("point").textContent = x ? `${namedPoint(run, x, 8)}; ${value}` : step.mark ? namedPoint(run, step.mark, 8) : "";
  byId("actor").textContent = frame ? say(frame.label ? "at_label" : "in_unit", { unit: unitName(frame.unit), label: frame.label }) : "";
  byId("action").textContent = place ? place.says[LANGUAGE] : say(`says.${step.says}`, { method: say(`methods.${run.method}`) });
  byId("within").textContent = place?.within ? `(${place.within[LANGUAGE]})` : "";
  writeProse(byId("ending"), ended ? run.ending[LANGUAGE] : "");
  byId("player").querySelector("input").setAttribute("aria-valuetext", position);
}
