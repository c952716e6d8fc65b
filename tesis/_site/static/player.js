// The slider, buttons and keys that move through a recorded run.
"use strict";

class Player {
  // `onStep(step)` is told where the reader has moved. `stops(long)` gives the steps at which a short or a long move may
  // rest. Without it, that is every step.
  constructor(root, onStep, stops = null) {
    this.slider = root.querySelector("input[type=range]");
    this.button = root.querySelector("[data-move=play]");
    this.onStep = onStep;
    this.timer = null;
    this.stops = stops ?? (() => [...Array(this.last + 1).keys()]);
    this.slider.addEventListener("input", () => this.jump(this.step));
    for (const button of root.querySelectorAll("[data-move]")) {
      button.addEventListener("click", () => this.act(button.dataset.move));
    }
  }

  get step() {
    return Number(this.slider.value);
  }

  get last() {
    return Number(this.slider.max);
  }

  // The step to which a move leads. A move back with no stop behind it leads to `first`.
  target(move, first = 0) {
    if (move === "first" || move === "last") return move === "first" ? 0 : this.last;
    const stops = this.stops(move.startsWith("long"));
    if (move.endsWith("back")) return stops.findLast((step) => step < this.step) ?? first;
    return stops.find((step) => step > this.step) ?? this.last;
  }

  set(count, step) {
    this.slider.max = count - 1;
    this.slider.value = Math.min(this.last, step);
  }

  focus() {
    this.slider.focus({ preventScroll: true });
  }

  go(step) {
    this.slider.value = step;
    this.onStep(this.step);
  }

  jump(step) {
    this.pause();
    this.go(step);
  }

  act(move) {
    if (move !== "play") this.jump(this.target(move));
    else if (this.timer) this.pause();
    else this.play();
  }

  play() {
    if (this.step === this.last) this.go(0);
    this.button.textContent = say("pause");
    const pace = Math.max(40, Math.min(900, 60000 / this.stops(false).length));
    this.timer = setInterval(() => {
      this.go(this.target("forward"));
      if (this.step === this.last) this.pause();
    }, pace);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    this.button.textContent = say("play");
  }

  // The left and right arrows step from anywhere but a text. Up and down are left to lists and to
  // scrolling, and so are Home and End outside `scope`. `more` gives other keys an action each.
  listen(more = {}, scope = document) {
    addEventListener("keydown", (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
      if (event.target.matches("textarea, input[type=text], input[type=number]")) return;
      const elsewhere = !scope.contains(event.target) || event.target.matches(key.length > 1 ? "select, pre, .scroll" : "select");
      if (elsewhere && !key.startsWith("Arrow")) return;
      if (Object.hasOwn(more, key)) return more[key]();
      const long = event.shiftKey ? "long-" : "";
      const keys = { ArrowLeft: `${long}back`, ArrowRight: `${long}forward`, Home: "first", End: "last", p: "play" };
      if (!Object.hasOwn(keys, key)) return;
      event.preventDefault();
      this.act(keys[key]);
    });
  }
}
