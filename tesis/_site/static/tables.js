// A table that is wider than the page is shown in parts, one under another. Each part repeats the
// first column. Without this script the table scrolls sideways.
"use strict";

const fitted = new WeakMap(); // The width for which each table was last laid out.

// The columns after the first, in the groups that share a heading.
function groupsOf(table) {
  let end = 0;
  const spans = [...table.rows[0].cells].map(({ colSpan }) => Array.from({ length: colSpan }, () => end++));
  return spans.map((span) => span.filter((column) => column > 0)).filter((span) => span.length);
}

// The columns of each part. A group is split only if it is too wide for a part of its own.
function partition(groups, fits) {
  const parts = [];
  for (const piece of groups.flatMap((group) => (fits([0, ...group]) ? [group] : group.map((column) => [column])))) {
    if (parts.length && fits([...parts.at(-1), ...piece])) parts.at(-1).push(...piece);
    else parts.push([0, ...piece]);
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
  if (fitted.get(frame) === frame.clientWidth) return;
  fitted.set(frame, frame.clientWidth);
  const [table, ...old] = frame.children;
  for (const part of old) part.remove();
  table.hidden = false;
  if (table.offsetWidth <= frame.clientWidth) return;
  const fits = (columns) => {
    const part = frame.appendChild(partOf(table, columns));
    const width = part.offsetWidth;
    part.remove();
    return width <= frame.clientWidth;
  };
  frame.append(...partition(groupsOf(table), fits).map((columns) => partOf(table, columns)));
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
