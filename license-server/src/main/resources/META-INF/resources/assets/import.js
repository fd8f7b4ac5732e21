// Sends the file as the request's body, and stays on the page so that a preview's file is still chosen.
import { page, signInAgain } from "./feedback.js";

const { htmx } = window;
const form = document.getElementById("import");
const runs = document.getElementById("runs");
const error = form.querySelector(".error");
// What the owner has said about the chosen file, and the run that last read it.
let mapping = {};
let latest;

function fail(text) {
  Object.assign(error, { textContent: text, hidden: false }).scrollIntoView({ block: "nearest" });
}

function offerMapping() {
  for (const each of runs.querySelectorAll("form.mapping")) {
    each.hidden = each.dataset.run !== latest;
    for (const field of each.querySelectorAll("[data-part]")) {
      const { part, key } = field.dataset;
      field.value = (key === undefined ? mapping[part] : mapping[part]?.[key]) ?? field.value;
    }
  }
}

function forgetFile() {
  mapping = {};
  latest = undefined;
  offerMapping();
}

async function post(url, type, body) {
  const response = await fetch(url, { method: "POST", headers: { "X-CSRF-Token": page.csrf, "Content-Type": type }, body });
  const reply = await response.json();
  if (reply.code === "unauthorized") signInAgain();
  else if (!response.ok) fail(reply.hint ?? reply.detail);
  return response.ok ? reply.id : undefined;
}

async function send(dryRun, update) {
  if (form.classList.contains("htmx-request")) return;
  const [file] = form.elements.file.files;
  error.hidden = true;
  if (file.size > form.dataset.maxMb * 2 ** 20) return fail(form.dataset.tooLarge);
  form.classList.add("htmx-request");
  try {
    const query = new URLSearchParams({ name: file.name, dryRun, update });
    if (Object.keys(mapping).length > 0) {
      const saved = await post(form.dataset.mappings, "application/json", JSON.stringify(mapping));
      if (!saved) return;
      query.set("mapping", saved);
    }
    const id = await post(`${form.dataset.upload}?${query}`, "application/octet-stream", file);
    if (!id) return;
    // A file that was chosen during the upload has not been previewed.
    if (file === form.elements.file.files[0]) latest = id;
    await htmx.ajax("GET", form.dataset.panel + id, { target: runs, swap: "afterbegin show:top" });
  } catch {
    // Browsers also refuse to send a file that was edited after it was chosen.
    form.reset();
    forgetFile();
    fail(form.dataset.notSent);
  } finally {
    form.classList.remove("htmx-request");
  }
}

function saveMapping() {
  const href = URL.createObjectURL(new Blob([JSON.stringify(mapping, null, 2)], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: "mapping.json" }).click();
  URL.revokeObjectURL(href);
}

form.elements.file.addEventListener("change", forgetFile);
document.body.addEventListener("htmx:afterSettle", offerMapping);

form.addEventListener("submit", (event) => {
  event.preventDefault();
  send(event.submitter.value, false);
});

runs.addEventListener("change", ({ target }) => {
  const { part, key } = target.dataset;
  if (key !== undefined) mapping[part] ??= {};
  const holder = key === undefined ? mapping : mapping[part];
  if (target.value) holder[key ?? part] = target.value;
  else delete holder[key ?? part];
  // What is confirmed must be what was previewed.
  for (const button of target.form.querySelectorAll("[value=import], [value=update]")) button.disabled = true;
});

runs.addEventListener("submit", (event) => {
  event.preventDefault();
  const action = event.submitter.value;
  if (action === "save") saveMapping();
  else send(action === "preview", action === "update");
});
