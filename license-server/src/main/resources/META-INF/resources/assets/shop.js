// The pages work without this file; it adds hints, a busy state and copying.
import { restoreDrafts } from "./drafts.js";
import { suggest } from "./email-hint.js";

const byId = (id) => document.getElementById(id);

function enhanceForm(form, submit) {
  let label;
  const mayContinue = form.contains(byId("email")) ? hintAtTypos(byId("email"), byId("email-hint")) : () => true;
  form.addEventListener("submit", (event) => {
    if (submit.hasAttribute("aria-busy") || !mayContinue()) {
      event.preventDefault();
      return;
    }
    if (event.submitter && event.submitter !== submit) return;
    label = submit.textContent;
    submit.setAttribute("aria-busy", "true");
    submit.textContent = submit.dataset.busy;
  });
  // The back button can bring the page back exactly as it was left.
  addEventListener("pageshow", () => {
    if (submit.hasAttribute("aria-busy")) submit.textContent = label;
    submit.removeAttribute("aria-busy");
  });
}

// Returns the check for a submit: a likely typo stops it once, so that the hint is seen.
function hintAtTypos(input, hint) {
  const fix = hint.querySelector("button");
  let stoppedFor = null;
  let pause;
  const show = () => {
    fix.textContent = suggest(input.value) || "";
    hint.hidden = !fix.textContent;
  };
  input.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(show, 700);
  });
  fix.addEventListener("click", () => {
    input.value = fix.textContent;
    show();
    input.focus();
  });
  return () => {
    show();
    if (hint.hidden || stoppedFor === input.value) return true;
    stoppedFor = input.value;
    fix.focus();
    return false;
  };
}

// Says so at once, where the server could only after a long upload.
function checkSize(form) {
  const warning = form.querySelector(".too-large");
  const check = () => (warning.hidden = !(form.elements.file.files[0]?.size > 5 * 1024 * 1024));
  form.addEventListener("change", () => {
    byId("refusal")?.remove();
    check();
  });
  form.addEventListener("submit", (event) => {
    if (check()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  });
}

function enableCopy(button, code) {
  const label = button.textContent;
  button.addEventListener("click", async () => {
    getSelection().selectAllChildren(code);
    // Plain http and WeChat's browser have no clipboard API. If both ways fail, the code stays selected.
    const copied = await Promise.resolve()
      .then(() => navigator.clipboard.writeText(code.textContent))
      .then(() => true, () => document.execCommand("copy"));
    if (copied) {
      button.textContent = button.dataset.done;
      setTimeout(() => (button.textContent = label), 2_500);
    }
  });
}

if (byId("submit")) enhanceForm(byId("submit").form, byId("submit"));
for (const form of document.querySelectorAll("form.upload")) {
  checkSize(form);
  enhanceForm(form, form.querySelector("button"));
}
for (const button of document.querySelectorAll("button[data-copy]")) enableCopy(button, byId(button.dataset.copy));
// A scanned QR code brings its offline request in the fragment.
if (byId("request") && location.hash) {
  byId("request").value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
}
for (const form of document.querySelectorAll("form[data-confirm]")) {
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault());
}
// The page's own script must be listening by then.
addEventListener("DOMContentLoaded", restoreDrafts);
