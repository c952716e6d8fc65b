// A table that is wider than the page is shown in parts, one under another. Each part repeats the
// first column. Without this script the table scrolls sideways.
"use strict";

// The columns of each part. `widths` are the columns' own, and `room` is the page's.
function partition(widths, room) {
  const parts = [];
  let left = 0;
  for (let column = 1; column < widths.length; column++) {
    if (widths[column] > left) {
      parts.push([0]);
      left = room - widths[0];
    }
    parts.at(-1).push(column);
    left -= widths[column];
  }
  return parts;
}

// A copy of the table with only these columns, and only the rows that have something in them.
function partOf(table, columns) {
  const part = table.cloneNode(true);
  part.removeAttribute("id");
  part.classList.add("part");
  for (const row of [...part.rows]) {
    let start = 0;
    const hadValues = [...row.cells].slice(1).some((cell) => cell.textContent);
    for (const cell of [...row.cells]) {
      const end = start + cell.colSpan;
      const kept = columns.filter((column) => start <= column && column < end).length;
      if (kept) cell.colSpan = kept;
      else cell.remove();
      start = end;
    }
    const hasValues = [...row.cells].slice(1).some((cell) => cell.textContent);
    if (row.parentElement.tagName === "TBODY" && hadValues && !hasValues) row.remove();
  }
  return part;
}

function fit(frame) {
  const [table, ...old] = frame.children;
  for (const part of old) part.remove();
  table.hidden = false;
  if (table.offsetWidth <= frame.clientWidth) return;
  const widths = [...table.tBodies[0].rows[0].cells].map((cell) => cell.offsetWidth + 1);
  frame.append(...partition(widths, frame.clientWidth).map((columns) => partOf(table, columns)));
  table.hidden = true;
}

function fitAll() {
  for (const table of document.querySelectorAll(".scroll > table:first-child:not(.endings)")) {
    if (!table.closest("details:not([open])")) fit(table.parentElement);
  }
}

addEventListener("resize", fitAll);
addEventListener("toggle", fitAll, true);
fitAll();
