// Goes on to the gateway by itself, unless the buyer has just come back from there.
const way = document.getElementById("hand-over");
if (performance.getEntriesByType("navigation")[0]?.type !== "back_forward") {
  if (way.form) way.form.submit();
  else location.replace(way.href);
}
