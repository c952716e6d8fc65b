// The page's side of the worker that makes live runs. Nothing is fetched before the first request.
"use strict";

// How many seconds a stage may pass without news. A run has no limit, since the reader can stop it.
const PATIENCE = { downloading: 20, starting: 120 };
const MOST_RESULTS = 30; // Going further back makes a run again.

// Why there is no run. `reason` is the key of a notice. A refusal has the `field` that it concerns.
class NoRun extends Error {
  constructor(reason, detail = "", field = "") {
    super(reason);
    Object.assign(this, { reason, detail, field });
  }
}

class Python {
  constructor(runtime, root, onProgress) {
    const absolute = (file) => new URL(file, new URL(root || ".", location.href)).href;
    this.runtime = { ...runtime, pyodide: absolute(runtime.pyodide), packages: absolute(runtime.packages) };
    this.onProgress = onProgress;
    this.worker = null;
    this.progress = null; // of the request in hand: its stage, and the bytes downloaded
  }

  // One request at a time. It gives the run, or fails with a NoRun.
  ask(request) {
    return new Promise((resolve, reject) => {
      this.settle = (result) => {
        clearTimeout(this.timer);
        this.progress = null;
        (result instanceof NoRun ? reject : resolve)(result);
      };
      if (location.protocol === "file:") return this.settle(new NoRun("from_disk"));
      this.progress = { stage: this.worker ? "running" : "downloading", bytes: 0 };
      this.worker ??= this.start();
      this.worker.postMessage({ runtime: this.runtime, request });
    });
  }

  start() {
    const program = URL.createObjectURL(new Blob([`(${workerProgram})()`], { type: "text/javascript" }));
    const worker = new Worker(program, { type: "module" });
    worker.onerror = (event) => this.stop(new NoRun("crashed", event.message));
    worker.onmessage = ({ data }) => {
      if (worker !== this.worker) return;
      if (data.failed === "damaged") this.runtime.cache = "reload"; // The next try must not get the same copy.
      if (data.failed) return this.stop(new NoRun(data.failed, data.cause));
      if (data.stage) return this.hear(data);
      const { run, refusal } = JSON.parse(data.reply);
      this.settle(run ?? new NoRun("refused", refusal.text, refusal.field));
    };
    return worker;
  }

  hear(progress) {
    this.progress = progress;
    clearTimeout(this.timer);
    const giveUp = () => this.stop(new NoRun("stalled", progress.waiting.join(", ")));
    if (PATIENCE[progress.stage]) this.timer = setTimeout(giveUp, 1000 * PATIENCE[progress.stage]);
    this.onProgress();
  }

  // Running Python cannot be interrupted from outside, so the worker ends, and the next run has a new one.
  stop(why) {
    this.worker?.terminate();
    this.worker = null;
    this.settle(why);
  }
}

// The result of each experiment that the page has needed: a run, or the NoRun that says why not.
class Results {
  // `request(experiment)` makes the worker's request. `onChange()` hears of every result and failure.
  constructor(python, request, onChange) {
    Object.assign(this, { python, request, onChange });
    this.known = new Map();
    this.failure = null; // After Stop or a failed download, nothing more is tried until this is cleared.
  }

  of(experiment) {
    return this.known.get(JSON.stringify(experiment));
  }

  // Make the first of these experiments that has no result yet.
  async supply(wanted) {
    const next = wanted.find((experiment) => !this.of(experiment));
    const key = JSON.stringify(next);
    if (this.inHand) return this.hurry(key !== this.inHand);
    if (!next || this.failure) return;
    this.inHand = key;
    try {
      this.known.set(key, await this.python.ask(this.request(next)));
    } catch (error) {
      if (!(error instanceof NoRun)) throw error;
      if (error.reason === "refused") this.known.set(key, error);
      else if (error.reason !== "overtaken") this.failure = error;
    }
    if (this.known.size > MOST_RESULTS) this.known.delete(this.known.keys().next().value);
    this.inHand = null;
    this.hurry(false);
    this.onChange();
  }

  // A run that stands in another's way gets a moment to end, since Python is slow to start again.
  hurry(inTheWay) {
    if (inTheWay && this.python.progress?.stage === "running") {
      this.timer ??= setTimeout(() => this.python.stop(new NoRun("overtaken")), 1500);
    } else {
      clearTimeout(this.timer);
      this.timer = null;
    }
  }
}
