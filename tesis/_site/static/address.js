// The part of a stepper's address after the #: which run, which step, and the whole of a live run.
// An experiment is a list of [name, value] pairs. Its values are only ever used as text.
"use strict";

const VIEW_NAMES = ["run", "against", "step", "stride", "zoom", "source"];
const KEPT = "kept.";

// A + is a plus, since formulas are typed here. Only beside an encoded plus does it mean a space.
function decode(text) {
  const spaced = /%2B/i.test(text) ? text : text.replaceAll("+", "%2B");
  return new URLSearchParams(`text=${spaced}`).get("text");
}

function encode(text) {
  return encodeURIComponent(text).replace(/%(2B|2C|2F|3A|3D)/g, decodeURIComponent);
}

// Gives {view, live, kept}: what to show, and the experiments of the two live runs.
function readAddress(hash) {
  const address = { view: {}, live: [], kept: [] };
  for (const part of hash.slice(1).split("&").filter(Boolean)) {
    const [head, ...rest] = part.split("=");
    const [name, value] = [decode(head), decode(rest.join("="))];
    if (VIEW_NAMES.includes(name)) address.view[name] = value;
    else if (name.startsWith(KEPT)) address.kept.push([name.slice(KEPT.length), value]);
    else address.live.push([name, value]);
  }
  return address;
}

function writeAddress({ view: { run, ...view }, live, kept }) {
  const pairs = [
    ["run", run],
    ...live,
    ...kept.map(([name, value]) => [KEPT + name, value]),
    ...Object.entries(view).filter(([, value]) => value),
  ];
  return `#${pairs.map(([name, value]) => `${encode(name)}=${encode(String(value))}`).join("&")}`;
}
