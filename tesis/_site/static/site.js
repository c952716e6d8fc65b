// What every page has: its texts, and the link to the same place in the other edition.
"use strict";

const byId = (id) => document.getElementById(id);
const TEXTS = JSON.parse(byId("texts").textContent);

// A text of this edition, as plain text, with a value in the place of each {name}.
function say(key, values = {}) {
  const text = key.split(".").reduce((table, part) => table[part], TEXTS);
  return text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

function keepPlace(hash) {
  document.querySelector("a.edition").hash = hash;
}

addEventListener("hashchange", () => keepPlace(location.hash));
keepPlace(location.hash);
