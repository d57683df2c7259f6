"use strict";

// The sort is stable, so sorting by one column and then by another orders by both. Empty cells go last either way.
function sortBy(heading) {
  const table = heading.closest("table"), body = table.tBodies[0];
  const direction = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.ariaSort = null;
  heading.ariaSort = direction > 0 ? "ascending" : "descending";

  const words = new Intl.Collator("en", {numeric: true});
  const isText = heading.classList.contains("text");
  const keyed = [...body.rows].map(row => {
    const cell = row.cells[heading.cellIndex];
    return {row, key: (isText ? cell.textContent : cell.dataset.number) ?? ""};
  });
  keyed.sort((a, b) => {
    if (a.key === "" || b.key === "") return (a.key === "") - (b.key === "");
    return direction * (isText ? words.compare(a.key, b.key) : a.key - b.key);
  });
  body.replaceChildren(...keyed.map(({row}) => row));
}

for (const heading of document.querySelectorAll(".sortable th")) {
  heading.addEventListener("click", () => sortBy(heading));
}
