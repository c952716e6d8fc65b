// The slider, buttons and keys that move through a recorded run.
"use strict";

class Player {
  // `show(step)` draws a step. `stops()` gives the steps at which a long move may rest.
  constructor(root, show, stops = () => []) {
    this.slider = root.querySelector("input[type=range]");
    this.button = root.querySelector("[data-move=play]");
    this.show = show;
    this.timer = null;
    this.moves = {
      first: () => 0,
      back: () => this.step - 1,
      forward: () => this.step + 1,
      last: () => this.last,
      "long-back": () => stops().findLast((step) => step < this.step) ?? 0,
      "long-forward": () => stops().find((step) => step > this.step) ?? this.last,
    };
    this.slider.addEventListener("input", () => this.jump(this.step));
    for (const button of root.querySelectorAll("[data-move]")) {
      button.addEventListener("click", () => this.act(button.dataset.move));
    }
    addEventListener("resize", () => this.go(this.step));
  }

  get step() {
    return Number(this.slider.value);
  }

  get last() {
    return Number(this.slider.max);
  }

  load(count, step) {
    this.slider.max = count - 1;
    this.jump(step);
  }

  go(step) {
    this.slider.value = Math.max(0, Math.min(this.last, step));
    this.show(this.step);
  }

  jump(step) {
    this.pause();
    this.go(step);
  }

  act(move) {
    if (move !== "play") this.jump(this.moves[move]());
    else if (this.timer) this.pause();
    else this.play();
  }

  play() {
    if (this.step === this.last) this.go(0);
    this.button.textContent = say("pause");
    const pace = Math.max(40, Math.min(450, 30000 / this.last));
    this.timer = setInterval(() => {
      this.go(this.step + 1);
      if (this.step === this.last) this.pause();
    }, pace);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    this.button.textContent = say("play");
  }

  // The arrows work anywhere on the page, but where they already scroll or choose.
  // `more` gives other keys an action each.
  listen(more = {}) {
    addEventListener("keydown", (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
      if (event.target.matches(key.length === 1 ? "select" : "select, pre, .scroll, input[type=radio]")) return;
      if (Object.hasOwn(more, key)) return more[key]();
      const long = event.shiftKey ? "long-" : "";
      const keys = { ArrowLeft: `${long}back`, ArrowRight: `${long}forward`, Home: "first", End: "last", p: "play" };
      if (!Object.hasOwn(keys, key)) return;
      event.preventDefault();
      this.act(keys[key]);
    });
  }
}
