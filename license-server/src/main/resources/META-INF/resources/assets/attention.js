// Dismissing an item reloads the page, and its list should still be open for the next one.
for (const list of document.querySelectorAll("#attention > details")) {
  if (sessionStorage.attention === list.id) list.open = true;
  list.addEventListener("submit", () => sessionStorage.setItem("attention", list.id));
}
sessionStorage.removeItem("attention");
