// Sends a release's file as the request's body, with progress.
import { isEdited } from "./drafts.js";
import { clearFeedback, page, reloadAfter, showError, signInAgain } from "./feedback.js";

const upload = document.getElementById("upload");
const details = document.getElementById("details");
const SYSTEMS = { windows: /\.(exe|msi)$/i, macos: /\.(dmg|pkg)$/i, linux: /\.(deb|rpm|appimage)$/i };
const warnOfLoss = (event) => event.preventDefault();

// An installer's ending names its system. The vendor still confirms the processor.
upload.elements.file.addEventListener("change", ({ target }) => {
  const name = target.files[0]?.name ?? "";
  const system = Object.keys(SYSTEMS).find((each) => SYSTEMS[each].test(name));
  if (system) upload.elements.platform.value = system + (/arm64|aarch64/i.test(name) ? "-arm64" : "-x64");
});

// Publishing would go by the details as they were saved.
document.addEventListener("submit", (event) => {
  if (!event.target.matches("#publish") || ![...details.querySelectorAll("[name]")].some(isEdited)) return;
  event.preventDefault();
  event.stopPropagation();
  showError(details, details.dataset.unsaved);
}, true);

function setBusy(busy) {
  for (const form of document.querySelectorAll("main .panel form.api")) form.inert = busy;
  upload.querySelector(".progress").hidden = upload.elements.cancel.hidden = !busy;
  upload.elements.send.disabled = busy;
  (busy ? addEventListener : removeEventListener)("beforeunload", warnOfLoss);
}

function showProgress({ loaded, total }) {
  Object.assign(upload.querySelector("progress"), { max: total, value: loaded });
  upload.querySelector(".progress small").textContent = `${(loaded / 2 ** 20).toFixed(1)} / ${(total / 2 ** 20).toFixed(1)} MB`;
}

function finish(request) {
  setBusy(false);
  if (request.status === 200) {
    reloadAfter(upload);
  } else if (request.response?.code === "unauthorized") {
    signInAgain();
  } else {
    // A proxy's refusal is not JSON.
    showError(upload, request.response ?? (request.status === 413 ? upload.dataset.proxyLimit : upload.dataset.cut));
  }
}

upload.addEventListener("submit", (event) => {
  event.preventDefault();
  clearFeedback(upload);
  const [file] = upload.elements.file.files;
  if (file.size > 4 * 2 ** 30) return showError(upload, upload.dataset.tooLarge);
  const query = new URLSearchParams({ platform: upload.elements.platform.value, signature: upload.elements.signature.value.trim() });
  // Unlike fetch, this reports how much has been sent.
  const request = Object.assign(new XMLHttpRequest(), { responseType: "json" });
  request.open("PUT", `${upload.dataset.files}/${encodeURIComponent(file.name)}?${query}`);
  request.setRequestHeader("X-CSRF-Token", page.csrf);
  request.setRequestHeader("Content-Type", "application/octet-stream");
  request.upload.addEventListener("progress", showProgress);
  request.addEventListener("loadend", () => finish(request));
  upload.elements.cancel.onclick = () => request.abort();
  showProgress({ loaded: 0, total: file.size });
  setBusy(true);
  request.send(file);
});
