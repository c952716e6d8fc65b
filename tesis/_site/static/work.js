// A work's page: finding one's way to a marked number of a long printout.
"use strict";

function seekNext(paper) {
  const marks = [...paper.querySelectorAll(".pair, .unprinted")];
  const last = marks.findIndex((mark) => mark.classList.contains("sought"));
  const next = marks[(last + 1) % marks.length];
  for (const mark of marks) mark.classList.toggle("sought", mark === next);
  paper.scrollTo(next.offsetLeft - paper.clientWidth / 2, next.offsetTop - paper.clientHeight / 2);
}

for (const button of document.querySelectorAll("button.next")) {
  button.addEventListener("click", () => seekNext(button.closest(".exhibit").querySelector("pre")));
}
new Place();
