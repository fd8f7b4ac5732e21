// A figure that did not load says so, and can be asked for again.
for (const part of document.querySelectorAll(".awaited")) {
  const showFailure = (failed) => {
    part.querySelector(".loading").hidden = failed;
    part.querySelector(".failed").hidden = !failed;
  };
  part.addEventListener("htmx:afterRequest", (event) => {
    // The console's own handler sends a member whose session has ended to sign in.
    if (event.detail.successful || event.detail.xhr.status === 401) return;
    event.stopPropagation();
    showFailure(true);
  });
  part.querySelector("button").addEventListener("click", () => {
    showFailure(false);
    window.htmx.trigger(part, "retry");
  });
}
