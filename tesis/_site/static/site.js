// What every page has: its texts, and an address that holds the page's state.
"use strict";

const byId = (id) => document.getElementById(id);
const TEXTS = JSON.parse(byId("texts").textContent);
const LANGUAGE = document.documentElement.lang;

// A text of this edition, as plain text, with a value in the place of each {name}.
function say(key, values = {}) {
  const text = key.split(".").reduce((table, part) => table[part], TEXTS);
  return text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

function element(parent, tag, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

// Fill an element with plain text. Its only markup is a pair of backquotes, round code.
function writeProse(parent, text) {
  parent.replaceChildren();
  text.split(/`([^`]+)`/).forEach((part, i) => (i % 2 ? element(parent, "code", "", part) : parent.append(part)));
}

// The part of the address after the #. The link to the other edition always has the same.
const address = {
  unwritten: null,
  writes: [], // when the latest were made

  // Browsers limit how often a page may change its address, so a long burst of changes is thinned.
  replace(hash) {
    document.querySelector("a.edition").hash = this.unwritten = hash;
    this.writes = this.writes.filter((time) => performance.now() - time < 10000);
    if (this.writes.length < 30) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), 400);
  },

  // For a change that may go on, as scrolling does. Browsers list every address in their history.
  replaceWhenStill(hash) {
    document.querySelector("a.edition").hash = this.unwritten = hash;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), 250);
  },

  // A new entry in the history.
  push(hash) {
    this.flush();
    document.querySelector("a.edition").hash = this.unwritten = hash;
    this.flush("pushState");
  },

  flush(method = "replaceState") {
    const hash = this.unwritten;
    clearTimeout(this.timer);
    this.unwritten = this.timer = null;
    if (hash === null || hash === location.hash) return;
    this.writes.push(performance.now());
    try {
      history[method](null, "", location.href.split("#")[0] + hash);
    } catch {
      // The browser refuses an address of a megabyte or so. The page works without it.
    }
  },

  // `show()` draws the page from its address: now, and after Back, Forward or a link.
  follow(show) {
    addEventListener("popstate", () => (this.unwritten = null));
    addEventListener("hashchange", show);
    for (const leaving of ["click", "beforeunload"]) addEventListener(leaving, () => this.flush(), true);
    show();
  },
};
