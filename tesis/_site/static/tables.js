// A table that is wider than the page is shown in parts, one under another. Each part repeats the
// columns that label the rows. Without this script the table scrolls sideways.
"use strict";

const fitted = new WeakMap(); // The width for which each table was last laid out.

// The first column and, in an exhibit, those after it that have no computed number.
function labelsOf(table) {
  const computed = [...table.querySelectorAll("td:has(.exact, .corrected, .differs)")].map((cell) => cell.cellIndex);
  return [...Array(computed.length ? Math.max(Math.min(...computed), 1) : 1).keys()];
}

// The other columns, in the groups that share a heading.
function groupsOf(table, labels) {
  let end = 0;
  const spans = [...table.rows[0].cells].map(({ colSpan }) => Array.from({ length: colSpan }, () => end++));
  return spans.map((span) => span.filter((column) => column >= labels.length)).filter((span) => span.length);
}

// The columns of each part. A group is split only if it is too wide for a part of its own.
function partition(groups, fits) {
  const parts = [];
  for (const piece of groups.flatMap((group) => (fits(group) ? [group] : group.map((column) => [column])))) {
    if (parts.length && fits([...parts.at(-1), ...piece])) parts.at(-1).push(...piece);
    else parts.push([...piece]);
  }
  return parts;
}

// A copy of the table with only the labels and these columns, and only the rows that have something in them.
function partOf(table, labels, others) {
  const columns = [...labels, ...others];
  const part = table.cloneNode(true);
  part.removeAttribute("id");
  part.classList.add("part");
  for (const row of [...part.rows]) {
    let start = 0;
    const hadValues = [...row.cells].slice(labels.length).some((cell) => cell.textContent);
    for (const cell of [...row.cells]) {
      const end = start + cell.colSpan;
      const kept = columns.filter((column) => start <= column && column < end).length;
      if (kept) cell.colSpan = kept;
      else cell.remove();
      start = end;
    }
    const hasValues = [...row.cells].slice(labels.length).some((cell) => cell.textContent);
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
  const labels = labelsOf(table);
  const fits = (columns) => {
    const part = frame.appendChild(partOf(table, labels, columns));
    const width = part.offsetWidth;
    part.remove();
    return width <= frame.clientWidth;
  };
  partition(groupsOf(table, labels), fits).forEach((columns, i, { length: count }) => {
    if (i) element(frame, "p", "small continues", say("continues", { number: i + 1, count }));
    frame.append(partOf(table, labels, columns));
  });
  table.hidden = true;
}

function fitTables() {
  for (const table of document.querySelectorAll(".scroll > table:first-child:not(.endings)")) {
    if (!table.closest("details:not([open])")) fit(table.parentElement);
  }
}

addEventListener("resize", fitTables);
addEventListener("toggle", fitTables, true);
