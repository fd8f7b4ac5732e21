// In the console, a button with data-copy-from copies the text of the element with that id.
document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-copy-from]");
  if (!button) return;
  getSelection().selectAllChildren(document.getElementById(button.dataset.copyFrom));
  // The clipboard API needs https, which a server that is being set up may not have yet.
  if (document.execCommand("copy")) button.textContent = document.body.dataset.copied;
});
