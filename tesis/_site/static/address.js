// A stepper's whole state, and its form in the address.
//
// `live` and `kept` are the reader's two experiments. `asked` is one that has been run but has no
// result yet, or was refused. `form` is what the form holds, if it differs from `asked` or `live`.
// Each is null, or a list of [name, value] pairs, whose values are only ever used as text.
"use strict";

const EXPERIMENTS = ["live", "kept", "asked", "form"];
const USUAL_VIEW = { run: "original", against: "", stride: "moves", zoom: "", follow: "", source: "fortran", options: "" };

// A + is a plus, since formulas are typed here. Only beside an encoded plus does it mean a space.
function decode(text) {
  const spaced = /%2B/i.test(text) ? text : text.replaceAll("+", "%2B");
  return new URLSearchParams(`text=${spaced}`).get("text");
}

function encode(text) {
  return encodeURIComponent(text).replace(/%(2B|2C|2F|3A|3D)/g, decodeURIComponent);
}

// `published` has the x and y of the page's own problem.
function readAddress(hash, published) {
  const state = { ...USUAL_VIEW, step: 0, live: null, kept: null, asked: null, form: null };
  for (const part of hash.slice(1).split("&").filter((each) => each.includes("="))) {
    const [head, ...rest] = part.split("=");
    const [name, value] = [decode(head), decode(rest.join("="))];
    const [first, ...field] = name.split(".");
    if (name === "step") state.step = value === "last" ? Infinity : Math.max(Number.parseInt(value, 10) || 1, 1) - 1;
    else if (Object.hasOwn(USUAL_VIEW, name)) state[name] = value;
    else if (!EXPERIMENTS.includes(first)) (state.live ??= []).push([name, value]);
    else (state[first] ??= []).push(...(field.length ? [[field.join("."), value]] : []));
  }
  for (const id of ["live", "kept"]) {
    if (id === state.run || id === state.against) state[id] ??= [];
    state[id] &&= withColumns(state[id], published);
  }
  return state;
}

// An address may give the observations as two lists, x and y, in place of the rows of `data`.
function withColumns(experiment, published) {
  const isList = ([name]) => name === "x" || name === "y";
  if (!published.x || !experiment.some(isList)) return experiment;
  const lists = { ...published, ...Object.fromEntries(experiment.filter(isList)) };
  const between = (text) => (text.includes(";") ? /\s*;\s*/ : /\d,\d/.test(text) && /\s/.test(text) ? /,?\s+/ : /\s*,\s*|\s+/);
  const [x, y] = [lists.x, lists.y].map((text) => text.replace(/[()[\]]/g, "").trim()).map((text) => text.split(between(text)));
  const rows = (x.length > y.length ? x : y).map((_, i) => `${x[i] ?? "?"}\t${y[i] ?? "?"}`.replaceAll(",", "."));
  return [...experiment.filter((pair) => !isList(pair)), ["data", ["x\ty", ...rows].join("\n")], ["decimal", "point"]];
}

function writeAddress(state) {
  const pairs = [["run", state.run]];
  for (const id of EXPERIMENTS.filter((each) => state[each])) {
    if (!state[id].length && id !== state.run && id !== state.against) pairs.push([id, ""]);
    pairs.push(...state[id].map(([name, value]) => [id === "live" ? name : `${id}.${name}`, value]));
  }
  for (const [name, usual] of Object.entries(USUAL_VIEW)) {
    if (name !== "run" && state[name] !== usual) pairs.push([name, state[name]]);
  }
  pairs.push(["step", state.step === Infinity ? "last" : state.step + 1]);
  return `#${pairs.map(([name, value]) => `${encode(name)}=${encode(String(value))}`).join("&")}`;
}
