// The front page's example: one program on two machines. RECORD comes from front_page.py.
"use strict";

const ROWS = 6;
const form = byId("rivals");
const player = new Player(byId("player"), (step) => {
  show(step);
  place.record();
});
const rival = () => RECORD.rivals.find((each) => each.machine === form.elements.rival.value);

// A number is [the digits that the two runs share, the rest].
function writeNumber(cell, number) {
  cell.className = "number";
  if (!number) cell.append(say("stopped"));
  else cell.append(number[0], Object.assign(document.createElement("mark"), { textContent: number[1] }));
}

function show(step) {
  const { rows } = rival();
  const name = form.querySelector(":checked").parentElement.textContent;
  const body = byId("digits");
  body.replaceChildren();
  for (let i = Math.max(0, step - ROWS + 1); body.rows.length < ROWS; i++) {
    const row = body.insertRow();
    row.className = i > step ? "unseen" : i === step ? "now" : "";
    row.insertCell().append(i + 1);
    writeNumber(row.insertCell(), rows[i].left);
    writeNumber(row.insertCell(), rows[i].right);
  }
  byId("rival").textContent = name;
  byId("summary").textContent = [
    say("ending", { ...RECORD.original, name: byId("original").textContent }),
    say("ending", { ...rival(), name }),
  ].join(" ");
  player.slider.setAttribute("aria-valuetext", say("position", { step: step + 1, count: rows.length }));

  const plot = new Plot(
    byId("agreement"),
    { name: say("calls"), range: [0, rows.length + 1], whole: true },
    { name: say("digits"), range: [-0.4, RECORD.digits + 0.4], whole: true },
  );
  const points = rows.map((row, i) => [i + 1, row.digits]);
  plot.line("other", points);
  plot.line("path", points.slice(0, step + 1));
  plot.marks("current", [points[step]].filter(([, digits]) => digits !== null), disc(5));
}

function choose(step) {
  player.set(rival().rows.length, step);
  show(player.step);
}

const place = new Place({
  read: () => ({ rival: rival().machine, call: player.step + 1 }),
  write({ rival, call }) {
    form.elements.rival.value = (RECORD.rivals.find(({ machine }) => machine === rival) ?? RECORD.rivals[0]).machine;
    choose(call > 0 ? Math.floor(call) - 1 : RECORD.opening);
  },
});
form.addEventListener("change", () => {
  choose(player.step);
  place.record();
});
addEventListener("resize", () => show(player.step));
player.listen({}, byId("player"));
