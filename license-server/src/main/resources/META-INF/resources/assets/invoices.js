// Sends an invoice's file as the request's body.
import { page, reloadAfter, showError, signInAgain } from "./feedback.js";

async function attach(form) {
  const [file] = form.elements.file.files;
  if (file.size > 5 * 2 ** 20) return { field: "file", detail: form.dataset.tooLarge };
  const query = new URLSearchParams({ version: form.dataset.version, number: form.elements.number.value.trim() });
  const response = await fetch(`${form.dataset.upload}?${query}`, {
    method: "POST",
    headers: { "X-CSRF-Token": page.csrf, "Content-Type": "application/octet-stream" },
    body: file,
  });
  const reply = await response.json();
  if (reply.code === "unauthorized") signInAgain();
  if (!response.ok) return reply;
  reloadAfter(form);
}

for (const form of document.querySelectorAll("form[data-upload]")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    form.classList.add("htmx-request");
    const problem = await attach(form).catch(() => page.unreachable);
    if (problem) {
      form.classList.remove("htmx-request");
      showError(form, problem);
    }
  });
}
