// The forms of products, units, meters and coupons.

// A picker asks for an id only while its last entry, "a new one", is chosen.
for (const list of document.querySelectorAll(".picker select")) {
  const field = list.closest(".picker").querySelector("input");
  const follow = () => {
    field.disabled = list.selectedIndex < list.length - 1;
    field.hidden = field.disabled;
  };
  list.addEventListener("change", follow);
  addEventListener("pageshow", follow);
}

// Empty rows are not sent, and an error names its row by number. So the filled rows move up first.
for (const group of document.querySelectorAll("[data-rows]")) {
  group.closest("form").addEventListener("submit", () => {
    const rows = [...group.querySelectorAll(".row")].map((row) => [...row.querySelectorAll("input")]);
    const filled = rows.map((fields) => fields.map((field) => field.value)).filter((values) => values.join("").trim());
    for (const [row, fields] of rows.entries()) {
      for (const [column, field] of fields.entries()) field.value = filled[row]?.[column] ?? "";
    }
  }, true);
}
