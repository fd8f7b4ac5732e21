// Turns a form into the body of a request to the JSON API.

// A Chinese keyboard types full-width digits.
const digitsOf = (text) => text.normalize("NFKC").replace(/^\d{1,3}(,\d{3})+$/, (all) => all.replaceAll(",", ""));

function typedValue(field) {
  if (field.type === "password") return field.value;
  const text = field.inputMode === "numeric" ? digitsOf(field.value).trim() : field.value.trim();
  if (field.type === "number") return text && Number(text);
  if ("boolean" in field.dataset) return text && text === "true";
  if ("list" in field.dataset) return text.split(/[,，]/).map((item) => item.trim()).filter(Boolean);
  if (field.dataset.period && /^\d+$/.test(text)) return field.dataset.period + text + field.nextElementSibling.value;
  return text;
}

// A dotted name nests. data-entry makes a field one entry of a map: under the key given, or else that chosen just before it.
export function pathOf(field) {
  const path = field.name.split(".");
  if ("entry" in field.dataset) path.push(field.dataset.entry || field.previousElementSibling.value.trim());
  return path;
}

// An empty field is left out unless it has data-clearable, and checkboxes with values make a list.
// Fields with data-joined make one text with commas. data-rows names the member whose rows of fields make a list.
export function bodyOf(form) {
  const body = {};
  for (const field of form.querySelectorAll("[name]:enabled")) {
    if (field.type === "radio" && !field.checked) continue;
    const box = field.type === "checkbox";
    const value = box ? field.checked : typedValue(field);
    if (value === "" && !("clearable" in field.dataset)) continue;
    const path = pathOf(field);
    const last = path.pop();
    let parent = body;
    for (const name of path) {
      parent[name] ??= Object.create(null);
      parent = parent[name];
    }
    if ("joined" in field.dataset) parent[last] = [parent[last], value && field.value.trim()].filter(Boolean).join(",");
    else parent[last] = box && field.hasAttribute("value") ? (parent[last] ?? []).concat(value ? field.value : []) : value;
  }
  for (const { dataset: { rows } } of form.querySelectorAll("[data-rows]")) body[rows] &&= Object.values(body[rows]);
  return body;
}

// "P6M" becomes 6 and "months". A period that the two controls cannot hold stays as it is written.
export function splitPeriods() {
  for (const field of document.querySelectorAll("[data-period]")) {
    const [, count, unit] = field.value.match(/^PT?(\d+)([A-Z])$/) ?? [];
    const option = field.nextElementSibling.querySelector(`[value=${unit}]`);
    if (option) {
      field.defaultValue = count;
      option.defaultSelected = true;
    }
  }
}
