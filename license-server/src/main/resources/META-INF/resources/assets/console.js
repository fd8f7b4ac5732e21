// Lets a <form class="api"> talk to the JSON API through htmx.
//   data-done    what to say afterwards       data-goto  where to go instead of reloading
//   data-show    a field of the reply to show data-key   its Idempotency-Key
// In data-goto, "=:name" takes that field of the reply.
"use strict";

const page = document.body.dataset;
const isApiForm = (element) => element.matches("form.api");
const isEdited = (field) => (field.selectedOptions ? !field.selectedOptions[0].defaultSelected : field.value !== field.defaultValue);

function valueOf(field) {
  if (field.type === "password") return field.value;
  const text = field.value.trim();
  if (field.type === "number") return text && Number(text);
  if ("boolean" in field.dataset) return text && text === "true";
  if ("list" in field.dataset) return text.split(/[,，]/).map((item) => item.trim()).filter(Boolean);
  if (field.dataset.period && /^\d+$/.test(text)) return field.dataset.period + text + field.nextElementSibling.value;
  return text;
}

// A dotted name nests, an empty field is left out, and checkboxes with values make a list.
// data-entry makes a field one entry of a map: under the key given, or else that typed just before it.
// data-rows names the member whose rows of fields make a list.
// data-clearable sends a field even when it is empty.
// A form with data-edits sends only what was edited, so that an old tab undoes nothing.
function bodyOf(form) {
  const body = {};
  for (const field of form.querySelectorAll("[name]:enabled")) {
    if ("edits" in form.dataset && !isEdited(field)) continue;
    const box = field.type === "checkbox";
    const value = box ? field.checked : valueOf(field);
    if (value === "" && !("clearable" in field.dataset)) continue;
    const path = field.name.split(".");
    if ("entry" in field.dataset) path.push(field.dataset.entry || field.previousElementSibling.value.trim());
    const last = path.pop();
    const parent = path.reduce((object, name) => (object[name] ??= Object.create(null)), body);
    parent[last] = box && field.hasAttribute("value") ? (parent[last] ?? []).concat(value ? field.value : []) : value;
  }
  for (const { dataset: { rows } } of form.querySelectorAll("[data-rows]")) body[rows] &&= Object.values(body[rows]);
  return body;
}

htmx.defineExtension("api", {
  encodeParameters: (xhr, parameters, element) => (isApiForm(element) ? JSON.stringify(bodyOf(element)) : null),
});

document.addEventListener("htmx:configRequest", ({ detail }) => {
  const form = detail.elt;
  detail.headers["X-CSRF-Token"] = page.csrf;
  if (!isApiForm(form)) return;
  detail.headers["Content-Type"] = "application/json";
  if (form.dataset.key) detail.headers["Idempotency-Key"] = form.dataset.key;
  if ("create" in form.dataset) detail.headers["If-None-Match"] = "*";
  detail.path = detail.path.replace(/\/:(\w+)/, (all, name) => "/" + encodeURIComponent(bodyOf(form)[name]));
});

// htmx would queue a second click and send it after the first.
document.addEventListener("submit", (event) => {
  if (event.target.matches(".htmx-request, [data-sent]")) {
    event.preventDefault();
    event.stopPropagation();
  }
}, true);

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (isApiForm(detail.requestConfig.elt)) detail.shouldSwap = false;
});

document.addEventListener("htmx:afterRequest", ({ detail: { elt: form, xhr } }) => {
  const reply = /json/.test(xhr.getResponseHeader("Content-Type")) ? JSON.parse(xhr.responseText) : {};
  form.querySelectorAll(":scope > :is(.error, .shown)").forEach((old) => old.remove());
  if (reply.code === "unauthorized" && page.signIn) {
    location.href = page.signIn;
  } else if (xhr.status < 200 || xhr.status >= 300) {
    const problem = reply.detail ?? page.unreachable;
    if (isApiForm(form)) showError(form, problem);
    else toast(problem);
    // A declined refund moved no money, so the corrected request is a new one.
    if (reply.code === "refund_declined") form.dataset.key += "x";
  } else if (form.dataset.show) {
    show(form, [].concat(reply[form.dataset.show]).join("\n"));
  } else if (isApiForm(form)) {
    form.dataset.sent = "";
    if (page.done && form.dataset.goto !== page.signIn) sessionStorage.toast = reply.message ?? form.dataset.done ?? page.done;
    if (form.dataset.goto) location.href = form.dataset.goto.replace(/=:(\w+)/, (all, name) => "=" + encodeURIComponent(reply[name]));
    else location.reload();
  }
});

function add(parent, tag, className, text) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

// A refusal that ends in the address of a customer's page gets a link to it.
function showError(form, text) {
  // The "Done" of the request before would seem to answer this one.
  document.getElementById("toast")?.setAttribute("hidden", "");
  const [address, query] = text.match(/https?:\S+\/console\/customer(\?focus=\S+)$/) ?? [];
  const box = add(form, "p", "error", address ? text.slice(0, -address.length) : text);
  box.setAttribute("role", "alert");
  if (address) add(box, "a", "", address).href = "customer" + query;
}

function show(form, text) {
  form.reset();
  // The form stays on the page, and what is sent next is a new request.
  if (form.dataset.key) form.dataset.key = crypto.getRandomValues(new Uint32Array(4)).join("-");
  htmx.trigger(form, "shown");
  const box = add(form, "div", "shown", "");
  const content = add(box, "pre", "", text);
  const copy = Object.assign(add(box, "button", "button", page.copy), { type: "button" });
  copy.addEventListener("click", () => {
    getSelection().selectAllChildren(content);
    // The clipboard API needs https, which a server that is being set up may not have yet.
    if (document.execCommand("copy")) copy.textContent = page.copied;
  });
}

function toast(text) {
  const box = Object.assign(document.getElementById("toast"), { textContent: text, hidden: false });
  setTimeout(() => (box.hidden = true), 8_000);
}

if (sessionStorage.toast && page.done) {
  toast(sessionStorage.toast);
  sessionStorage.removeItem("toast");
}

for (const field of document.querySelectorAll("[data-from-fragment]")) {
  field.value = location.hash.slice(1);
  for (const link of document.querySelectorAll("#language, #language ~ a")) link.hash = location.hash;
}

// "P6M" becomes 6 and "months". A period that the two controls cannot hold stays as it is written.
for (const field of document.querySelectorAll("[data-period]")) {
  const [, count, unit] = field.value.match(/^PT?(\d+)([A-Z])$/) ?? [];
  if (field.nextElementSibling.querySelector(`[value=${unit}]`)) {
    field.value = count;
    field.nextElementSibling.value = unit;
  }
}
