// A page that is read keeps its state in the address: the place, and what is unfolded.
//
//     #table-5                          a link to one thing, which it unfolds
//     #at=table-5:0.25&open=table-5     a quarter of the way from that thing to the next
//
// Both editions have the same ids, so the address means the same in each.
"use strict";

class Place {
  // `more` is the rest of a page's state: read() gives its values by name, and write(values) shows them.
  constructor(more = { read: () => ({}), write() {} }) {
    this.more = more;
    this.folds = [...document.querySelectorAll("details[id]")];
    this.usual = this.unfolded;
    history.scrollRestoration = "manual";
    addEventListener("scroll", () => this.record("replaceWhenStill"), { passive: true });
    addEventListener("toggle", () => this.record(), true);
    // A link to the place that the address names already must still go there.
    addEventListener("click", (event) => event.target.closest("a")?.href === location.href && this.show());
    addEventListener("popstate", () => (this.moving = true));
    address.follow(() => this.show());
  }

  get unfolded() {
    return this.folds.filter((each) => each.open).map((each) => each.id);
  }

  // The things on the page that have an id, each with its distance from the top.
  get marks() {
    const shown = [...document.querySelectorAll("main, main :is(h2, h3, details, section)[id], footer")].filter((each) => !each.parentElement.closest("details:not([open])"));
    return shown.map((each) => ({ id: each.id, top: each.id === "main" ? 0 : each.getBoundingClientRect().top + scrollY }));
  }

  show() {
    const hash = location.hash.slice(1);
    const values = Object.fromEntries(new URLSearchParams(hash.includes("=") ? hash : ""));
    const target = hash.includes("=") ? null : byId(hash);
    if (hash.includes("=")) {
      const open = values.open?.split(",") ?? this.usual;
      for (const each of this.folds) each.open = open.includes(each.id);
    }
    if (hash.includes("=") || !this.shown) this.more.write(values);
    for (const each of this.folds) each.open ||= each.contains(target);
    fitTables();
    const [id, share] = (values.at ?? "main").split(":");
    const [mark, next] = this.marks.filter((each, i, all) => each.id === id || all[i - 1]?.id === id);
    if (target) target.scrollIntoView();
    else scrollTo(0, next ? mark.top + (Number(share) || 0) * (next.top - mark.top) : 0);
    // The address stays as it was written until the reader changes something.
    const plain = String(this.unfolded) === String(this.folds.filter((each) => this.usual.includes(each.id) || each.contains(target)).map(({ id }) => id));
    this.shown = hash.includes("=") || plain ? this.state() : "changed";
    this.moving = false;
    address.replace(location.hash);
    this.record();
  }

  state() {
    const marks = this.marks;
    const i = Math.max(Math.min(marks.findLastIndex(({ top }) => top <= scrollY + 1), marks.length - 2), 0);
    const share = (scrollY - marks[i].top) / (marks[i + 1].top - marks[i].top || 1);
    const values = { at: `${marks[i].id}:${Number(share.toFixed(4))}`, ...this.more.read() };
    if (String(this.unfolded) !== String(this.usual)) values.open = String(this.unfolded);
    return `#${Object.entries(values).map((pair) => pair.join("=")).join("&")}`;
  }

  record(how = "replace") {
    if (!this.moving && this.shown !== (this.shown = this.state())) address[how](this.shown);
  }
}
