const button = document.getElementById("print");
button.hidden = false;
button.addEventListener("click", () => print());

// Browsers print the address, and people forward it. The order's own token would show its code.
const own = document.getElementById("own-link");
if (own) history.replaceState(null, "", new URL(own.href).search);
