// Fits the console to a phone: the menu folds away, and each cell of a table carries its column's heading.

const toggle = document.getElementById("menu-toggle");
toggle?.addEventListener("click", () => toggle.setAttribute("aria-expanded", toggle.getAttribute("aria-expanded") !== "true"));

function labelCells() {
  for (const table of document.querySelectorAll("table:not(.labelled)")) {
    const first = table.rows[0];
    if (!first?.querySelector("th") || first.querySelector("td:not(:empty), [scope=row]")) continue;
    table.classList.add("labelled");
    first.classList.add("headings");
    for (const row of [...table.rows].slice(1)) {
      for (const cell of row.cells) {
        if (cell.colSpan === 1 && cell.textContent.trim()) cell.dataset.label = first.cells[cell.cellIndex]?.textContent.trim() ?? "";
      }
    }
  }
}

labelCells();
new MutationObserver(labelCells).observe(document.body, { childList: true, subtree: true });
