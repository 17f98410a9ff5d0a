"use strict";
const table = document.getElementById("runs");
const heads = [...table.tHead.rows[0].cells];
const rows = [...table.tBodies[0].rows];
const collator = new Intl.Collator("en", { numeric: true });

function sortBy(head, column) {
  const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const numeric = head.classList.contains("number");
  const cell = row => row.cells[Math.min(column, row.cells.length - 1)];
  // In both directions, empty cells follow the others, and failures come last.
  const rank = row => row.classList.contains("failure") ? 2 : cell(row).textContent === "" ? 1 : 0;
  const compare = (a, b) => numeric
    ? Number(a.dataset.key) - Number(b.dataset.key) || 0
    : collator.compare(a.textContent, b.textContent);
  heads.forEach(other => other.removeAttribute("aria-sort"));
  head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  table.tBodies[0].append(...[...rows].sort((a, b) => rank(a) - rank(b) || sign * compare(cell(a), cell(b))));
}

heads.forEach((head, column) => head.addEventListener("click", () => sortBy(head, column)));
