// The checkout shows its price as it is filled in.
// Without this file, the server shows the price in a step of its own.
import { isEdited } from "./drafts.js";

const form = document.querySelector("form[data-price]");
const submit = document.getElementById("submit");
const FOLLOWING = "[data-live], #language, #sign-in, #back, #email-help";
let asking;
let pause;

// If this fails, the page keeps the totals that it has, and the server asks before it charges another.
async function reprice() {
  clearTimeout(pause);
  asking?.abort();
  asking = new AbortController();
  const { signal } = asking;
  const html = await fetch(form.dataset.price, { method: "POST", body: new URLSearchParams(new FormData(form)), signal })
    .then((reply) => (reply.ok ? reply.text() : ""))
    .catch(() => "");
  const page = new DOMParser().parseFromString(html, "text/html");
  if (!signal.aborted && page.getElementById("submit")) follow(page);
}

function follow(page) {
  const focusedWay = document.activeElement.name === "payment";
  for (const part of document.querySelectorAll(FOLLOWING)) {
    const fresh = page.getElementById(part.id);
    if (fresh?.href) part.href = fresh.getAttribute("href");
    // What stays the same is left alone, so that a click on it is not lost.
    if (fresh && fresh.innerHTML !== part.innerHTML) part.replaceChildren(...fresh.childNodes);
  }
  for (const field of form.querySelectorAll("input[id]:not(#email)")) {
    field.setAttribute("aria-invalid", page.getElementById(field.id)?.getAttribute("aria-invalid") ?? "false");
  }
  if (!submit.hasAttribute("aria-busy")) {
    submit.textContent = page.getElementById("submit").textContent;
    submit.dataset.busy = page.getElementById("submit").dataset.busy;
  }
  if (focusedWay) form.querySelector("[name=payment]:checked")?.focus({ preventScroll: true });
}

if (form) {
  form.addEventListener("change", reprice);
  form.elements.email.addEventListener("input", () => {
    document.getElementById("email-problem")?.remove();
    form.elements.email.removeAttribute("aria-invalid");
  });
  // A coupon or a code is sent only once it is complete, because wrong ones are counted.
  form.elements.quantity?.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(reprice, 300);
  });
  for (const button of form.querySelectorAll(".apply")) {
    button.hidden = false;
    button.addEventListener("click", reprice);
  }
  for (const field of form.querySelectorAll("#coupon, #key, #quantity")) {
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      reprice();
    });
  }
  // Back may bring the fields as they were left, on a page that was priced without them.
  addEventListener("pageshow", () => {
    if ([...form.querySelectorAll("input")].some(isEdited)) reprice();
  });
}
