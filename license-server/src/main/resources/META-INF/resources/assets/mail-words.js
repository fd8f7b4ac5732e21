// Shows the mail as the server would write it, while the owner types.
import { bodyOf } from "./api-body.js";
import { page } from "./feedback.js";

// The page's security policy refuses style attributes, but lets a script set the same styles.
function render(html, root) {
  const body = html.slice(html.indexOf("<body")).replaceAll(' style="', ' data-style="');
  root.replaceChildren(...new DOMParser().parseFromString(body, "text/html").body.children);
  for (const element of root.querySelectorAll("[data-style]")) element.style.cssText = element.dataset.style;
  for (const link of root.querySelectorAll("a")) link.removeAttribute("href");
}

async function previewOf(form) {
  const reply = await fetch(`${form.getAttribute("hx-put")}/preview`, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-CSRF-Token": page.csrf },
    body: JSON.stringify(bodyOf(form)),
  });
  return reply.json();
}

for (const section of document.querySelectorAll(".mail-words")) {
  const form = section.querySelector("form");
  const root = section.querySelector(".rich").attachShadow({ mode: "open" });
  const problem = section.querySelector(".mail-preview .hint");
  let latest = 0;
  let pause;

  const show = async () => {
    const turn = ++latest;
    const mail = await previewOf(form).catch(() => ({}));
    if (turn !== latest) return;

    problem.hidden = Boolean(mail.html);
    problem.textContent = mail.html ? "" : (mail.hint ?? mail.detail ?? page.unreachable);
    if (!mail.html) return;

    section.querySelector(".subject").textContent = mail.subject;
    section.querySelector("pre").textContent = mail.text;
    render(mail.html, root);
  };

  form.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(show, 300);
  });
  // Edits that were kept over a reload come back with this event.
  form.addEventListener("change", show);
  show();
}
