// The shop's form follows the chosen product, and shows its price as it is filled in.
// Without this file, the server shows the price in a step of its own.
const form = document.querySelector("form[data-price]");
const submit = document.getElementById("submit");
const FOLLOWING = "[data-live], #language, #sign-in, #email-help";
let asking;
let pause;

// Shows the options and the ways to pay of the chosen product, and keeps the chosen way if it is among them.
function followProduct() {
  const product = form.querySelector("[name=productId]:checked");
  for (const option of form.querySelectorAll("[data-needs]")) {
    option.hidden = !product.dataset.takes.split(" ").includes(option.dataset.needs);
    for (const field of option.querySelectorAll("input")) field.disabled = option.hidden;
  }
  const wanted = form.querySelector("[name=payment]:checked")?.value;
  for (const menu of form.querySelectorAll(".ways")) {
    menu.hidden = menu.disabled = !menu.dataset.products.split(" ").includes(product.value);
    const ways = [...menu.querySelectorAll("[name=payment]")];
    if (!menu.hidden) (ways.find((way) => way.value === wanted) ?? ways[0]).checked = true;
  }
}

// If this fails, the page keeps the totals that it has, and the server asks before it charges another.
async function reprice() {
  clearTimeout(pause);
  asking?.abort();
  const { signal } = (asking = new AbortController());
  const html = await fetch(form.dataset.price, { method: "POST", body: new URLSearchParams(new FormData(form)), signal })
    .then((reply) => (reply.ok ? reply.text() : ""))
    .catch(() => "");
  const page = new DOMParser().parseFromString(html, "text/html");
  if (signal.aborted || !page.getElementById("submit")) return;
  const focusedWay = document.activeElement.name === "payment";
  for (const part of document.querySelectorAll(FOLLOWING)) {
    const fresh = page.getElementById(part.id);
    if (fresh?.href) part.href = fresh.getAttribute("href");
    // What stays the same is left alone, so that a click on it is not lost.
    if (fresh && fresh.innerHTML !== part.innerHTML) part.replaceChildren(...fresh.childNodes);
  }
  if (!submit.hasAttribute("aria-busy")) {
    submit.textContent = page.getElementById("submit").textContent;
    submit.dataset.busy = page.getElementById("submit").dataset.busy;
  }
  followProduct();
  if (focusedWay) form.querySelector("[name=payment]:checked")?.focus({ preventScroll: true });
}

const isEdited = (field) => (["radio", "checkbox"].includes(field.type) ? field.checked !== field.defaultChecked : field.value !== field.defaultValue);

if (form) {
  form.addEventListener("change", () => {
    followProduct();
    reprice();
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
    followProduct();
    if ([...form.querySelectorAll("input")].some(isEdited)) reprice();
  });
  followProduct();
}
