// The stepper's panes of text: the printout, the program's variables, and the source.
"use strict";

// What was printed since the stride's previous stop is marked.
function showPrintout({ run, index, previous }) {
  const paper = byId("paper");
  const text = (from, to) => run.steps.slice(from, to).flatMap((step) => step.lines ?? []).map((line) => `${line}\n`).join("");
  const [before, now] = paper.children;
  before.textContent = text(0, previous + 1);
  now.textContent = text(previous + 1, index + 1);
  paper.style.setProperty("--columns", run.columns);
  paper.scrollTop = paper.scrollHeight;
  byId("paper-title").textContent = say(run.id === "modern" ? "iterates" : "printout");
}

// A step holds only the variables that changed, so they are replayed from the first step.
function showVariables({ run, index, previous, place }) {
  const pane = byId("variables");
  const [values, changed] = [{}, {}];
  run.steps.slice(0, index + 1).forEach((step, i) => {
    Object.assign(values, step.set);
    if (i > previous) Object.assign(changed, step.set);
  });
  const { scrollTop } = pane;
  pane.replaceChildren();
  if (!place) element(pane, "p", "small", say(run.id === "modern" ? "no_variables" : "not_kept"));
  const focus = place?.frames[place.focus];
  for (const frame of place ? [focus, ...place.frames.filter((each) => each !== focus).reverse()] : []) {
    if (!frame.variables.length) continue;
    element(pane, "h3", "", unitName(frame.unit));
    const list = element(pane, "dl");
    for (const number of frame.variables.filter((each) => each in values)) {
      const entry = element(list, "div", number in changed ? "changed" : "");
      element(entry, "dt", "", run.variables[number]);
      element(entry, "dd", "", valueText(values[number]));
    }
  }
  pane.scrollTop = scrollTop;
}

// A matrix has a row to a line, and fewer digits, so that a row fits.
function valueText(value, digits = 8) {
  if (Array.isArray(value?.[0])) return value.map((row) => valueText(row, 4)).join("\n");
  if (Array.isArray(value)) return value.map((each) => valueText(each, digits)).join(", ");
  if (typeof value === "boolean") return value ? ".TRUE." : ".FALSE.";
  return shortNumber(value, digits);
}

const unitName = (unit) => unit.replaceAll("_", "-");

// Scroll a listing so that one of its lines stands a third of the way down.
function reveal(listing, line) {
  listing.scrollTop = line ? line.offsetTop - listing.clientHeight / 3 : 0;
}

// `lines` are HTML that the build made from our own source files.
function fillListing(listing, lines) {
  const indent = (line) => /^ */.exec(line)[0].length;
  listing.innerHTML = lines.map((line) => `<span class="line" style="--indent: ${indent(line)}">${line || " "}</span>`).join("");
  return [...listing.children];
}

// The original program, one unit at a time, in FORTRAN or in Python.
class SourcePane {
  constructor(panel, units) {
    this.units = units;
    this.select = panel.querySelector("select");
    this.listing = panel.querySelector("pre");
    this.choices = panel.querySelector("form").elements.notation;
    this.frames = [];
    this.mended = [];
    this.select.addEventListener("change", () => {
      const [file, bug] = this.select.value.split(" ");
      const unit = units.find((each) => each.file === file);
      this.open(unit, unit.marks.find((mark) => mark.id === bug)?.python[0]);
      this.select.value = bug ? `${file} ${bug}` : file;
    });
  }

  // If the reader has scrolled away from the step's line, the line in sight is the one that is kept.
  changeNotation(notation) {
    const top = this.listing.scrollTop;
    const inSight = (line) => line.offsetTop >= top && line.offsetTop < top + this.listing.clientHeight;
    const lit = this.lines.findIndex((line) => line.classList.contains("lit") && inSight(line));
    const number = lit >= 0 ? lit : this.lines.findLastIndex((line) => line.offsetTop <= top + this.listing.clientHeight / 3 + 1);
    const line = this.drawn === "fortran" ? this.unit.to_python[number] : number + 1;
    this.notation = notation;
    this.open(this.unit, lit >= 0 ? undefined : line);
  }

  follow({ run, step, place }, notation) {
    this.choices.value = notation;
    // While the step stays, so does the line that the reader has gone to.
    if (step === this.step) return notation === this.notation || this.changeNotation(notation);
    [this.step, this.notation] = [step, notation];
    if (String(run.mended) !== String(this.mended)) this.drawn = null;
    this.mended = run.mended;
    this.frames = place?.frames ?? [];
    const file = place?.frames[place.focus].file;
    this.open(this.units.find((each) => each.file === file) ?? this.unit ?? this.units[0]);
  }

  // Show a unit at a line of its Python: by default, the line where the run stands in it.
  open(unit, line) {
    if (unit !== this.unit || this.notation !== this.drawn) this.draw(unit);
    const shown = (number) => this.lines[(this.notation === "fortran" ? unit.to_fortran[number - 1] : number) - 1];
    const standing = this.frames.findLast((frame) => frame.file === unit.file)?.line;
    this.listing.querySelector(".lit")?.classList.remove("lit");
    if (standing) shown(standing).classList.add("lit");
    this.select.value = unit.file;
    reveal(this.listing, shown(line ?? standing ?? unit.start));
  }

  draw(unit) {
    [this.unit, this.drawn] = [unit, this.notation];
    this.listing.className = `listing ${this.notation}`;
    this.lines = fillListing(this.listing, unit[this.notation]);
    byId("unit-note").textContent =
      this.notation === "python" ? unit.file : say(unit.reconstructed ? "reconstructed" : "rendered");
    for (const mark of unit.marks) {
      const lines = mark[this.notation].map((number) => this.lines[number - 1]);
      for (const line of lines) line.classList.add("faulty");
      const note = byId(`note-${mark.id}`).content.firstElementChild.cloneNode(true);
      const fix = mark[`fix_${this.notation}`];
      note.querySelector(".fix").hidden = !fix.length;
      note.querySelector(".fix code").textContent = fix.join("\n");
      note.querySelector(".mended").hidden = !this.mended.includes(mark.id);
      // The note stands under the first stretch of the bug's lines. A line that we added to the
      // program has no FORTRAN, and its note stands under the nearest line that has.
      const last = lines.find((line, i) => line.nextElementSibling !== lines[i + 1]);
      (last ?? this.lines[unit.to_fortran[mark.python[0] - 1] - 1]).after(note);
    }
  }
}

// The modern rewrite. It has no labels, so no line follows the run.
class RewritePane {
  constructor(panel, files) {
    this.files = files;
    this.select = panel.querySelector("select");
    this.listing = panel.querySelector("pre");
    this.select.addEventListener("change", () => this.open(this.select.value));
  }

  // The modern run names the file of the method that made it. Any other run gets its own rewrite.
  follow({ run }) {
    const file = run.rewrite ?? this.files[0].file;
    if (file !== this.followed) this.open((this.followed = file));
  }

  open(file) {
    const { lines, start } = this.files.find((each) => each.file === file);
    this.select.value = file;
    this.listing.scrollTop = fillListing(this.listing, lines)[start - 1].offsetTop;
  }
}
