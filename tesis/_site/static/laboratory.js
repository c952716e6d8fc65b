// The form that states a live run, and the page's side of the worker that makes it.
"use strict";

// Why there is no run. `reason` is the key of a text, and `detail` comes from Python or the browser.
class NoRun extends Error {
  constructor(reason, detail = "") {
    super(reason);
    Object.assign(this, { reason, detail });
  }
}

// Python in a web worker. Nothing is fetched before the first request.
class Python {
  constructor(runtime, root, onProgress) {
    const absolute = (address) => new URL(address, new URL(root || ".", location.href)).href;
    this.script = absolute("worker.js");
    this.runtime = { ...runtime, pyodide: absolute(runtime.pyodide), packages: absolute(runtime.packages) };
    this.onProgress = onProgress;
    this.worker = null;
    this.loaded = false;
    this.waiting = []; // The worker answers in the order of the requests.
  }

  ask(request) {
    if (location.protocol === "file:") return Promise.reject(new NoRun("from_disk"));
    this.worker ??= this.start();
    this.worker.postMessage({ runtime: this.runtime, request });
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  start() {
    const worker = new Worker(this.script, { type: "module" });
    worker.onerror = (event) => this.stop(new NoRun("not_loaded", event.message ?? this.script));
    worker.onmessage = ({ data }) => {
      if (data.failed) return this.stop(new NoRun(data.failed, data.cause));
      this.loaded ||= data.stage === "running";
      if (data.stage) return this.onProgress(data);
      const { run, error } = JSON.parse(data.reply);
      const { resolve, reject } = this.waiting.shift();
      if (run) resolve(run);
      else reject(new NoRun("refused", error));
    };
    return worker;
  }

  // Running Python cannot be interrupted from outside, so the worker ends, and the next run has a new one.
  stop(why) {
    this.worker?.terminate();
    this.worker = null;
    this.loaded = false;
    for (const { reject } of this.waiting.splice(0)) reject(why);
  }
}

class Laboratory {
  // `onRun(experiment)` is called when the reader asks for the run that the form states.
  constructor(form, runtime, onRun) {
    this.form = form;
    this.fields = form.elements;
    this.size = runtime.size;
    this.python = new Python(runtime, form.dataset.root, (progress) => this.showProgress(progress));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      onRun(this.read());
    });
    this.fields.stop.addEventListener("click", () => this.python.stop(new NoRun("stopped")));
    this.fields.more.addEventListener("click", () => this.unfold(byId("options").hidden));
    form.addEventListener("input", () => this.refresh());
    if (location.protocol === "file:") this.tell("from_disk");
  }

  unfold(open) {
    byId("options").hidden = !open;
    this.fields.more.setAttribute("aria-expanded", open);
  }

  // The button counts the changes that it may be hiding.
  refresh() {
    const changes = this.read().filter(([name]) => name !== "start" && name !== "machine").length;
    byId("changes").textContent = changes ? ` (${changes})` : "";
    byId("bits").hidden = this.fields.machine.value !== "binary";
  }

  // The experiment, without whatever is as in the page's recorded run.
  read() {
    const experiment = [];
    for (const field of this.form.querySelectorAll("[data-flag]")) {
      const { flag, setting, usual = "" } = field.dataset;
      const value = field.type === "checkbox" && !field.checked ? "" : field.value.trim();
      if (value === "" || value === usual) continue;
      if (setting) experiment.push([flag, `${setting}=${value}`]);
      else if (flag === "machine" && value === "binary") experiment.push([flag, `binary:${this.fields.bits.value}`]);
      else for (const line of value.split(/\s*\n\s*/)) experiment.push([flag, line]);
    }
    return experiment;
  }

  write(experiment) {
    this.form.reset();
    const all = (flag) => experiment.filter(([name]) => name === flag).map(([, value]) => value);
    const fixes = all("fix").flatMap((value) => value.split(","));
    for (const field of this.form.querySelectorAll("[data-flag]")) {
      const { flag, setting } = field.dataset;
      const values = setting
        ? all(flag).filter((value) => value.startsWith(`${setting}=`)).map((value) => value.slice(setting.length + 1))
        : all(flag);
      if (flag === "fix") field.checked = fixes.includes(field.value) || fixes.includes("all");
      else if (values.length) field.value = values.join("\n");
    }
    const bits = /^binary:(\d+)$/.exec(all("machine")[0]);
    if (bits) [this.fields.machine.value, this.fields.bits.value] = ["binary", bits[1]];
    this.refresh();
  }

  // The run, or null after saying why there is none.
  async run(request) {
    this.showProgress({ stage: this.python.loaded ? "running" : "downloading", bytes: 0 });
    try {
      const run = await this.python.ask(request);
      this.tell("done", run.notes.join(" "));
      return run;
    } catch (error) {
      if (!(error instanceof NoRun)) throw error;
      this.tell(error.reason, error.detail);
      return null;
    } finally {
      const busy = this.python.waiting.length > 0;
      this.fields.stop.hidden = byId("progress").hidden = !busy;
    }
  }

  showProgress({ stage, bytes }) {
    const bar = byId("progress");
    bar.hidden = this.fields.stop.hidden = false;
    if (stage === "downloading") bar.value = bytes / this.size;
    else bar.removeAttribute("value");
    this.tell(stage, stage === "downloading" ? `${(bytes / 1e6).toFixed(1)} MB` : "");
  }

  // Show one of the page's notices. The detail may hold the reader's own words, and stays text.
  tell(notice, detail = "") {
    this.form.dataset.state = notice;
    for (const each of this.form.querySelectorAll("[data-notice]")) each.hidden = each.dataset.notice !== notice;
    byId("detail").textContent = detail;
  }
}
