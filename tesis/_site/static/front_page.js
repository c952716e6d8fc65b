// The front page's example: one program on two machines. RECORD comes from front_page.py.
"use strict";

const ROWS = 6;
const form = document.getElementById("rivals");
const player = new Player(document.getElementById("player"), show);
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
  const body = document.getElementById("digits");
  body.replaceChildren();
  for (let i = Math.max(0, step - ROWS + 1); body.rows.length < ROWS; i++) {
    const row = body.insertRow();
    row.className = i > step ? "unseen" : i === step ? "now" : "";
    row.insertCell().append(i + 1);
    writeNumber(row.insertCell(), rows[i].left);
    writeNumber(row.insertCell(), rows[i].right);
  }
  document.getElementById("rival").textContent = name;
  document.getElementById("summary").textContent = [
    say("ending", { ...RECORD.original, name: document.getElementById("original").textContent }),
    say("ending", { ...rival(), name }),
  ].join(" ");
  player.slider.setAttribute("aria-valuetext", say("position", { step: step + 1, count: rows.length }));

  const plot = new Plot(
    document.getElementById("agreement"),
    { name: say("calls"), range: [0, rows.length + 1], whole: true },
    { name: say("digits"), range: [-0.4, RECORD.digits + 0.4], whole: true },
  );
  const points = rows.map((row, i) => [i + 1, row.digits]);
  plot.line("other", points);
  plot.line("path", points.slice(0, step + 1));
  plot.marks("current", [points[step]].filter(([, digits]) => digits !== null), disc(5));
}

form.addEventListener("change", () => player.load(rival().rows.length, player.step));
player.listen();
player.load(rival().rows.length, RECORD.opening);
