// The console's storefront pages: a live preview of the form, the colour picker, and pictures' uploads.
// The script of the console may replace a panel, so every listener is on the document.
import { bodyOf } from "./api-body.js";
import { clearFeedback, page, reloadAfter, showError, signInAgain } from "./feedback.js";

const frame = document.querySelector("#preview iframe");
const language = document.getElementById("preview-language");
const problem = document.getElementById("preview-problem");
const darkRules = new WeakSet();
let latest = 0;
let pause;
let loaded;
let chosenLogo;

async function send(url, type, body, headers = {}) {
  const response = await fetch(url, { method: "POST", headers: { "X-CSRF-Token": page.csrf, "Content-Type": type, ...headers }, body });
  // A proxy answers in HTML.
  if (!response.ok) throw await response.json().catch(() => ({ status: response.status, fromProxy: true }));
  return response.text();
}

async function preview() {
  const turn = ++latest;
  const form = document.querySelector("form[data-preview]");
  try {
    const html = await send(`${form.dataset.preview}?in=${language.value}`, "application/json", JSON.stringify(bodyOf(form)));
    if (turn === latest) await show(new DOMParser().parseFromString(html, "text/html"));
    if (turn === latest) problem.hidden = true;
  } catch (reply) {
    if (turn === latest) Object.assign(problem, { hidden: false, textContent: `${problem.dataset.paused} ${reply.hint ?? reply.detail ?? ""}` });
  }
}

// Only the first preview loads a page. Later ones swap its parts, which keeps the scroll position.
async function show(fresh) {
  for (const script of fresh.querySelectorAll("script")) script.remove();
  fresh.body.inert = true;
  loaded ??= new Promise((done) => {
    frame.addEventListener("load", done, { once: true });
    frame.srcdoc = `<!doctype html>${fresh.documentElement.outerHTML}`;
  });
  await loaded;
  const shown = frame.contentDocument;
  const [old, accent] = [shown, fresh].map((each) => each.getElementById("accent"));
  if (old?.getAttribute("href") !== accent?.getAttribute("href")) {
    old?.remove();
    if (accent) shown.head.appendChild(accent).addEventListener("load", applyScheme);
  }
  applyScheme();
  shown.documentElement.lang = fresh.documentElement.lang;
  shown.body.replaceWith(fresh.body);
  if (chosenLogo) {
    const canvas = drawn(chosenLogo);
    Object.assign(canvas.style, { height: "2rem", maxWidth: "9rem", objectFit: "contain" });
    shown.querySelector(".brand img").replaceWith(canvas);
  }
}

// The visitor's system decides the real page's colours. Here the owner does.
function applyScheme() {
  const dark = document.getElementById("preview-scheme").value === "dark";
  for (const rule of [...frame.contentDocument.styleSheets].flatMap((sheet) => [...sheet.cssRules])) {
    if (rule.media?.mediaText.includes("prefers-color-scheme: dark")) darkRules.add(rule);
    if (darkRules.has(rule)) rule.media.mediaText = dark ? "all" : "not all";
  }
}

// The page may not load a file from the disk as a picture, but it may draw it.
function drawn(bitmap) {
  const canvas = Object.assign(document.createElement("canvas"), { width: bitmap.width, height: bitmap.height });
  canvas.getContext("2d").drawImage(bitmap, 0, 0);
  return canvas;
}

async function showChosen(form) {
  clearFeedback(form);
  const bitmap = await createImageBitmap(form.elements.file.files[0]).catch(() => undefined);
  form.querySelector("canvas")?.remove();
  if (bitmap) form.prepend(drawn(bitmap));
  if (form.closest("#logo")) {
    chosenLogo = bitmap;
    preview();
  }
}

async function upload(form) {
  const [file] = form.elements.file.files;
  const { upload: url, revision, maxKb, tooLarge } = form.dataset;
  if (file.size > maxKb * 1024) throw { field: "file", detail: tooLarge };
  await send(url, "application/octet-stream", file, revision ? { "If-Match": `"${revision}"` } : {});
  reloadAfter(form);
}

function syncColour(field) {
  const [typed, picker] = field.closest(".accent").querySelectorAll("input");
  const colour = (typed.value.trim() || typed.placeholder).replace(/^#?/, "#");
  if (field === picker) typed.value = picker.value;
  else if (/^#[\da-f]{6}$/i.test(colour)) picker.value = colour;
}

document.addEventListener("input", ({ target }) => {
  if (target.closest(".accent")) syncColour(target);
  if (target.dataset.language && language.querySelector(`[value="${target.dataset.language}"]`)) language.value = target.dataset.language;
  if (target.name?.startsWith("description.") && !frame.contentWindow.scrollY) {
    frame.contentWindow.scrollTo(0, frame.contentDocument.querySelector("main .prose")?.offsetTop ?? 0);
  }
  if (target.id === "preview-scheme") applyScheme();
  if (target.closest("form[data-preview], #preview-language")) {
    clearTimeout(pause);
    pause = setTimeout(preview, 250);
  }
});

document.addEventListener("change", ({ target }) => {
  if (target.form?.dataset.upload) showChosen(target.form);
});

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.dataset.upload) return;
  event.preventDefault();
  form.classList.add("htmx-request");
  upload(form).catch((reply) => {
    form.classList.remove("htmx-request");
    if (reply.code === "unauthorized") signInAgain();
    else showError(form, reply.fromProxy && reply.status === 413 ? form.dataset.proxyLimit : reply);
  });
});

// By then the console's script has put unsaved edits back.
addEventListener("DOMContentLoaded", preview);
