// Tells staff what came of a request: an error beside its field, a value that is shown once, or a toast.
import { pathOf } from "./api-body.js";
import { keepDrafts } from "./drafts.js";

export const page = document.body.dataset;

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

// The field itself, or else the first one inside it: "prices" finds "prices.CNY".
function fieldNamed(form, name) {
  const fields = [...form.querySelectorAll("[name]:enabled:not([type=hidden], [hidden])")];
  const nameOf = (field) => pathOf(field).join(".");
  return fields.find((field) => nameOf(field) === name) ?? fields.find((field) => nameOf(field).startsWith(`${name}.`));
}

// Inside a label, the words would become part of the field's name for a screen reader, which hears them as its description.
export function noteBeside(field, className, text) {
  const note = Object.assign(element("span", `${className} beside`, text), { id: `note-${crypto.getRandomValues(new Uint32Array(1))}` });
  (field.matches("[type=checkbox], [type=radio]") ? field.closest("fieldset, .row, label") : (field.closest(".pair, .period") ?? field)).after(note);
  field.setAttribute("aria-describedby", note.id);
  return note;
}

export function clearFeedback(form) {
  for (const old of form.querySelectorAll(".error[role=alert], :scope > .shown")) old.remove();
  for (const field of form.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
}

// Takes a problem reply of the API, or just words.
export function showError(form, problem) {
  const { code, field: name, hint, detail = page.unreachable } = typeof problem === "string" ? { detail: problem } : problem;
  clearFeedback(form);
  // The "Done" of the request before would seem to answer this one.
  document.getElementById("toast")?.setAttribute("hidden", "");
  const field = name && fieldNamed(form, name);
  // A hint about a field that is not on the form would not say which one it means.
  const text = name && !field ? detail : (hint ?? detail);
  // A refusal that ends in the address of a customer's page gets a link to it.
  const [address, query] = text.match(/https?:\S+\/console\/customer(\?focus=\S+)$/) ?? [];
  const words = address ? text.slice(0, -address.length) : text;
  const box = field ? noteBeside(field, "error", words) : form.appendChild(element("p", "error", words));
  box.setAttribute("role", "alert");
  if (address) box.appendChild(element("a", "", address)).href = `customer${query}`;
  if (code === "edit_conflict") offerMerge(box);
  for (let outer = box.closest("details"); outer; outer = outer.parentElement.closest("details")) outer.open = true;
  if (field) {
    field.setAttribute("aria-invalid", "true");
    field.focus({ preventScroll: true });
  }
  box.scrollIntoView({ block: "center" });
}

function offerMerge(box) {
  const button = Object.assign(box.appendChild(element("button", "button merge", page.merge)), { type: "button" });
  button.addEventListener("click", () => {
    keepDrafts();
    location.reload();
  });
}

export function showOnce(form, text) {
  const box = form.appendChild(element("div", "shown", ""));
  box.setAttribute("role", "status");
  const content = box.appendChild(element("pre", "", text));
  const copy = Object.assign(box.appendChild(element("button", "button", page.copy)), { type: "button" });
  copy.addEventListener("click", () => {
    getSelection().selectAllChildren(content);
    // The clipboard API needs https, which a server that is being set up may not have yet.
    if (document.execCommand("copy")) copy.textContent = page.copied;
  });
  box.scrollIntoView({ block: "nearest" });
}

export function toast(text) {
  const box = Object.assign(document.getElementById("toast"), { textContent: text, hidden: false });
  setTimeout(() => box.setAttribute("hidden", ""), 8_000);
}

// The page and its edits wait for the member to sign in again.
export function signInAgain() {
  keepDrafts();
  sessionStorage.interrupted = JSON.stringify({ url: location.href, drafts: sessionStorage.drafts });
  sessionStorage.removeItem("drafts");
  location.href = page.signIn;
}

// Shows what was saved, and keeps what was typed into the page's other forms.
export function reloadAfter(form, message = page.done) {
  if (message) sessionStorage.toast = message;
  keepDrafts(form);
  location.reload();
}
