// A work's page: finding one's way to an exhibit, an entry of the ledger, or a marked number.
"use strict";

function unfold(hash) {
  document.getElementById(hash.slice(1))?.closest("details")?.setAttribute("open", "");
}

function seekNext(paper) {
  const pairs = [...paper.querySelectorAll(".pair")];
  const last = pairs.findIndex((pair) => pair.classList.contains("sought"));
  const next = pairs[(last + 1) % pairs.length];
  for (const pair of pairs) pair.classList.toggle("sought", pair === next);
  paper.scrollTo(next.offsetLeft - paper.clientWidth / 2, next.offsetTop - paper.clientHeight / 2);
}

for (const button of document.querySelectorAll("button.next")) {
  button.addEventListener("click", () => seekNext(button.closest(".exhibit").querySelector("pre")));
}
addEventListener("hashchange", () => unfold(location.hash));
addEventListener("click", (event) => unfold(event.target.closest("a")?.hash ?? ""));
unfold(location.hash);
