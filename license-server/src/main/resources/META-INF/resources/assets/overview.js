// A figure that did not load says so, and can be asked for again.
for (const part of document.querySelectorAll(".awaited")) {
  const showFailure = (failed) => {
    part.querySelector(".loading").hidden = failed;
    part.querySelector(".failed").hidden = !failed;
  };
  for (const failure of ["htmx:responseError", "htmx:sendError"]) part.addEventListener(failure, () => showFailure(true));
  part.querySelector("button").addEventListener("click", () => {
    showFailure(false);
    htmx.trigger(part, "retry");
  });
}
