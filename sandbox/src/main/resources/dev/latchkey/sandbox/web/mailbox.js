// Reloads only when mail has arrived, so that a code is not lost while it is being selected.
const shown = Number(document.getElementById("letters").dataset.total);

setInterval(async () => {
  const reply = await fetch("/mailbox.json").catch(() => null);
  if (reply?.ok && (await reply.json()).length !== shown) {
    location.reload();
  }
}, 2000);
