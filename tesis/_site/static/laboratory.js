// The form that states a live run. What it holds is a list of [name, value] pairs, without whatever
// is as in the page's recorded run.
"use strict";

// What is typed for the kind of problem that is not chosen stays in the form, but is not run.
const IDLE = "idle.";
const experimentOf = (held) => held.filter(([name]) => !name.startsWith(IDLE));

class Laboratory {
  // `on` has the actions: run(held), edit(held), stop() and unfold(open).
  constructor(form, size, on) {
    Object.assign(this, { form, size, fields: form.elements });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      on.run(this.read());
    });
    form.addEventListener("input", () => {
      this.refresh();
      this.held = JSON.stringify(this.read());
      on.edit(this.read());
    });
    this.fields.stop.addEventListener("click", on.stop);
    this.fields.more.addEventListener("click", () => on.unfold(byId("options").hidden));
  }

  get inputs() {
    return [...this.form.querySelectorAll("[data-usual]")];
  }

  unfold(open) {
    byId("options").hidden = !open;
    this.fields.more.setAttribute("aria-expanded", open);
  }

  refresh() {
    const whose = this.fields.whose?.value ?? "published";
    for (const part of this.form.querySelectorAll("[data-whose]")) part.hidden = part.dataset.whose !== whose;
    const changes = this.read().filter(([name]) => name === "set" || name === "fix").length;
    byId("changes").textContent = changes ? ` (${changes})` : "";
    byId("bits").hidden = this.fields.machine.value !== "binary";
    const { start, problem, model } = this.fields;
    const usual = whose === "own" ? model?.value === "" : !problem || problem.value === problem.dataset.usual;
    start.placeholder = say(usual ? "start.usual" : `start.${whose}`, { start: this.form.dataset.start.replaceAll(",", ", ") });
  }

  read() {
    const held = [];
    for (const field of this.inputs) {
      const idle = field.closest("[data-whose]")?.hidden;
      const name = (idle ? IDLE : "") + field.name;
      // A pasted row may begin with an empty cell.
      let value = name.endsWith("data") ? field.value.trimEnd() : field.value.trim();
      if (field.type === "checkbox" && !field.checked) continue;
      // The formula is always stated, since it is what tells that the problem is the reader's own.
      if ((value === "" || value === field.dataset.usual) && name !== "objective" && name !== "model") continue;
      if (name === "machine" && value === "binary") value += `:${this.fields.bits.value}`;
      if (name.startsWith("set.")) held.push(["set", `${name.slice(4)}=${value}`]);
      else if (name === "eq" || name === "ge") held.push(...value.split(/\s*\n\s*/).map((line) => [name, line]));
      else held.push([name, value]);
    }
    return held;
  }

  write(held) {
    if (this.held === (this.held = JSON.stringify(held))) return;
    this.form.reset();
    const pairs = held.map(([name, value]) => (name === "set" ? `set.${value}`.split(/=(.*)/s) : [name, value]));
    const all = (wanted) => pairs.filter(([name]) => name === wanted || name === IDLE + wanted).map(([, value]) => value);
    const fixes = all("fix").flatMap((value) => value.split(","));
    for (const field of this.inputs) {
      if (field.name === "fix") field.checked = fixes.includes(field.value) || fixes.includes("all");
      else if (all(field.name).length) field.value = all(field.name).join("\n");
    }
    const bits = /^binary:(\d*)$/.exec(all("machine")[0]);
    if (bits) [this.fields.machine.value, this.fields.bits.value] = ["binary", bits[1]];
    if (this.fields.whose && held.some(([name]) => ["objective", "model", "data"].includes(name))) this.fields.whose.value = "own";
    this.refresh();
  }

  // Show the worker's progress, or else a notice. Its detail may hold the reader's words, and stays text.
  tell(progress, { reason, detail = "", field = "" }) {
    const notice = progress?.stage ?? reason;
    const bar = byId("progress");
    bar.hidden = this.fields.stop.hidden = !progress;
    if (notice === "downloading") bar.value = progress.bytes / this.size;
    else bar.removeAttribute("value");
    if (progress) detail = notice === "downloading" ? `${(progress.bytes / 1e6).toFixed(1)} MB` : "";
    if (this.told === (this.told = JSON.stringify([notice, detail, field]))) return;

    this.form.dataset.state = notice;
    for (const each of this.form.querySelectorAll("[data-notice]")) each.hidden = each.dataset.notice !== notice;
    this.faulty = notice === "refused" ? this.inputs.find((each) => each.name === field) : undefined;
    for (const each of this.inputs) {
      each.ariaInvalid = each === this.faulty ? "true" : null;
      if (each === this.faulty) each.setAttribute("aria-describedby", "detail");
      else each.removeAttribute("aria-describedby");
    }
    (this.faulty?.closest(".field") ?? byId("notice")).append(byId("detail"));
    writeProse(byId("detail"), detail);
  }

  // A few words for what an experiment changes, such as "Start 0.5,2; VAX-11".
  summary(experiment) {
    const words = ([name, value]) => {
      if (name === "machine") return [...this.fields.machine.options].find((each) => each.value === value)?.text ?? value;
      if (name === "fix" && value === "all") return byId("name-mended")?.textContent ?? value;
      return name === "start" || name === "problem" ? say(`summary.${name}`, { value }) : value;
    };
    const told = experiment.filter(([name, value]) => value && !/^(data|decimal|column)/.test(name));
    return told.map(words).join("; ") || say(experiment.length ? "summary.data" : "summary.nothing");
  }
}
