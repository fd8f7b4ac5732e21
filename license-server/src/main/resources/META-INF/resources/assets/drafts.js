// Carries unsaved edits over one load of the page: after another form was saved, or the language was changed.

const isTicked = (field) => field.type === "checkbox" || field.type === "radio";
// These are never written to the browser's storage.
const isPrivate = (field) => field.type === "password" || field.type === "file";
const fieldsOf = (form) => [...form.querySelectorAll("input:not([type=hidden]), select, textarea")];
const currentOf = (field) => (isTicked(field) ? field.checked : field.value);

function savedOf(field) {
  if (field.options) return ([...field.options].findLast((option) => option.defaultSelected) ?? field.options[0])?.value ?? "";
  return isTicked(field) ? field.defaultChecked : field.defaultValue;
}

export function isEdited(field) {
  // The browser tidies some values, such as a date or a colour, so only a copy can tell what an untouched one reads as.
  if (field.options || isTicked(field)) return currentOf(field) !== savedOf(field);
  return field.value !== (field.type === "file" ? "" : Object.assign(field.cloneNode(), { value: field.defaultValue }).value);
}

// A name that the form has again on the next load, even if rows came or went meanwhile.
export function nameOf(form) {
  const address = ["hx-put", "hx-post", "action"].map((name) => form.getAttribute(name)).find(Boolean);
  const subject = form.matches(".api") ? [...form.querySelectorAll("[type=hidden]")].map((field) => field.value) : [];
  return [form.getAttribute("id"), address?.split("?")[0], subject].join("|");
}

function namedFields(except) {
  const named = new Map();
  for (const form of document.forms) {
    for (const field of fieldsOf(form)) {
      let name = [nameOf(form), field.name, field.dataset.entry, isTicked(field) ? field.value : ""].join("|");
      while (named.has(name)) name += "+";
      named.set(name, field);
    }
  }
  return [...named].filter(([, field]) => field.form !== except && !field.form.matches("[role=search]"));
}

export function keepDrafts(except) {
  // A page that answers a POST has what was typed as its defaults, and says so with data-posted.
  const edited = namedFields(except).filter(([, field]) => isEdited(field) || (!isPrivate(field) && "posted" in field.form.dataset));
  sessionStorage.drafts = JSON.stringify(edited.map(([name, field]) => [name, isPrivate(field) ? {} : { saved: savedOf(field), typed: currentOf(field) }]));
}

// Returns the fields whose saved value somebody changed meanwhile, each with that value, and those that must be filled again.
export function restoreDrafts() {
  const drafts = new Map(JSON.parse(sessionStorage.drafts ?? "[]"));
  sessionStorage.removeItem("drafts");
  const drafted = namedFields().filter(([name]) => drafts.has(name));
  const restored = drafted.filter(([, field]) => !isPrivate(field));
  const overtaken = [];
  for (const [name, field] of restored) {
    const { saved, typed } = drafts.get(name);
    if (![saved, typed].includes(savedOf(field))) overtaken.push([field, field.selectedOptions?.[0]?.text ?? field.value]);
    field[isTicked(field) ? "checked" : "value"] = typed;
  }
  for (const [, field] of drafted) {
    for (let box = field.closest("details"); box; box = box.parentElement.closest("details")) box.open = true;
  }
  for (const [, field] of restored) {
    if (!field.matches("[type=radio]:not(:checked)")) field.dispatchEvent(new Event("change", { bubbles: true }));
  }
  return { overtaken, emptied: drafted.map(([, field]) => field).filter((field) => isPrivate(field) && !field.value) };
}

for (const link of document.querySelectorAll("a[hreflang]")) link.addEventListener("click", () => keepDrafts());
