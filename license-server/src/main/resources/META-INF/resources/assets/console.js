// Lets a <form class="api"> talk to the JSON API through htmx.
//   data-done      what to say afterwards          data-goto    where to go instead of reloading
//   data-show      a field of the reply to show    data-key     its Idempotency-Key
//   data-revision  what it showed, for If-Match    data-create  never replaces what exists
// In data-goto, "=:name" and "/:name" take that field of the reply.
// After a data-show form, every element with an id and data-refresh is loaded again.
import { bodyOf, splitPeriods } from "./api-body.js";
import { keepDrafts, nameOf, restoreDrafts } from "./drafts.js";
import { clearFeedback, noteBeside, page, reloadAfter, showError, showOnce, signInAgain, toast } from "./feedback.js";
import "./narrow.js";
import "./sign-in.js";

const { htmx } = window;
const isApiForm = (element) => element.matches("form.api");

htmx.defineExtension("api", {
  encodeParameters: (_xhr, _parameters, element) => (isApiForm(element) ? JSON.stringify(bodyOf(element)) : null),
});

document.addEventListener("htmx:configRequest", ({ detail }) => {
  const form = detail.elt;
  detail.headers["X-CSRF-Token"] = page.csrf;
  if (!isApiForm(form)) return;
  detail.headers["Content-Type"] = "application/json";
  if (form.dataset.key) detail.headers["Idempotency-Key"] = form.dataset.key;
  if (form.dataset.revision) detail.headers["If-Match"] = `"${form.dataset.revision}"`;
  if ("create" in form.dataset) detail.headers["If-None-Match"] = "*";
  detail.path = detail.path.replace(/\/:(\w+)/, (_all, name) => `/${encodeURIComponent(bodyOf(form)[name])}`);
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
  if (isApiForm(form)) clearFeedback(form);
  if (reply.code === "unauthorized" && page.signIn) {
    signInAgain();
  } else if (xhr.status < 200 || xhr.status >= 300) {
    if (isApiForm(form)) showError(form, reply);
    else toast(reply.hint ?? reply.detail ?? page.unreachable);
    // A declined refund moved no money, so the corrected request is a new one.
    if (reply.code === "refund_declined") form.dataset.key += "x";
  } else if (form.dataset.show) {
    showReply(form, reply);
  } else if (isApiForm(form)) {
    finish(form, reply);
  }
});

function showReply(form, reply) {
  form.reset();
  // The form stays on the page, and what is sent next is a new request.
  if (form.dataset.key) form.dataset.key = crypto.getRandomValues(new Uint32Array(4)).join("-");
  htmx.trigger(form, "shown");
  showOnce(form, [].concat(reply[form.dataset.show]).join("\n"));
  refreshLists();
}

function finish(form, reply) {
  form.dataset.sent = "";
  const message = form.dataset.goto === page.signIn ? undefined : page.done && (reply.message ?? form.dataset.done ?? page.done);
  if (form.dataset.goto) {
    if (message) sessionStorage.toast = message;
    const next = new URL(form.dataset.goto.replace(/([=/]):(\w+)/, (_all, mark, name) => mark + encodeURIComponent(reply[name])), location);
    if (next.pathname === location.pathname) keepDrafts(form);
    location.href = next;
  } else {
    reloadAfter(form, message);
  }
}

// Without a reload, which would lose what is shown only once.
async function refreshLists() {
  if (!document.querySelector("[data-refresh]")) return;
  const html = await (await fetch(location.href, { headers: { Accept: "text/html" } })).text();
  const loaded = new DOMParser().parseFromString(html, "text/html");
  keepDrafts();
  for (const part of document.querySelectorAll("[data-refresh]")) {
    const fresh = loaded.getElementById(part.id);
    if (!fresh) continue;
    for (const box of part.querySelectorAll(".shown")) {
      [...fresh.querySelectorAll("form")].find((form) => nameOf(form) === nameOf(box.parentElement))?.append(box);
    }
    part.replaceWith(fresh);
    htmx.process(fresh);
  }
  showDrafts();
}

function showDrafts() {
  const { overtaken, emptied } = restoreDrafts();
  for (const [field, saved] of overtaken) noteBeside(field, "hint", page.overtaken.replace("%", () => saved));
  for (const field of emptied) noteBeside(field, "hint", page.emptied);
}

if (sessionStorage.toast && page.done) {
  toast(sessionStorage.toast);
  sessionStorage.removeItem("toast");
}
for (const field of document.querySelectorAll("[data-from-fragment]")) {
  field.value = location.hash.slice(1);
  for (const link of document.querySelectorAll("a[hreflang]")) link.hash = location.hash;
}
splitPeriods();
// The page's own script must be listening by then.
addEventListener("DOMContentLoaded", showDrafts);
