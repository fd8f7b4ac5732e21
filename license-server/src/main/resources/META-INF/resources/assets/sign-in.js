// Leads back from the sign-in page to where the member was, or where their link pointed.
const form = document.querySelector(".sign-in form");
const interrupted = JSON.parse(sessionStorage.interrupted ?? "null");

if (form) {
  const next = new URLSearchParams(location.search).get("next") ?? "";
  if (next.startsWith("/console")) {
    form.dataset.goto += next.slice("/console".length);
    for (const link of document.querySelectorAll("a[hreflang]")) link.search += `&next=${encodeURIComponent(next)}`;
  } else if (interrupted) {
    form.dataset.goto = interrupted.url;
    document.getElementById("interrupted").hidden = false;
  }
} else if (interrupted) {
  sessionStorage.removeItem("interrupted");
  if (interrupted.url === location.href) sessionStorage.drafts = interrupted.drafts;
}
