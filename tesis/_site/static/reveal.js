// A link to a folded exhibit or ledger entry opens it.
"use strict";

function reveal(hash) {
  document.getElementById(hash.slice(1))?.closest("details")?.setAttribute("open", "");
}

addEventListener("hashchange", () => reveal(location.hash));
addEventListener("click", (event) => reveal(event.target.closest("a")?.hash ?? ""));
reveal(location.hash);
