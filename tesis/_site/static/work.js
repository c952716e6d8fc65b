// A work's page: finding one's way to an exhibit, an entry of the ledger, or a marked number.
"use strict";

function unfold(hash) {
  document.getElementById(hash.slice(1))?.closest("details")?.setAttribute("open", "");
}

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
addEventListener("hashchange", () => unfold(location.hash));
addEventListener("click", (event) => unfold(event.target.closest("a")?.hash ?? ""));
unfold(location.hash);
