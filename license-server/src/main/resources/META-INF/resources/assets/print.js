import { restoreDrafts } from "./drafts.js";

const button = document.getElementById("print");
button.hidden = false;
button.addEventListener("click", () => print());

// Browsers print the address, and people forward it. The order's own token would show its code.
const own = document.getElementById("own-link");
if (own) history.replaceState(null, "", new URL(own.href).search + location.hash);

// A person's invoice takes none of a company's fields.
const company = document.querySelector("#invoice .company");
if (company) {
  const follow = () => (company.hidden = company.disabled = company.form.elements.kind.value === "personal");
  company.form.addEventListener("change", follow);
  addEventListener("pageshow", follow);
  follow();
}
restoreDrafts();
