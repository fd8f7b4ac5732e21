// An unpaid order's page: waits for the payment, counts down, and calls WeChat's bridge.
const byId = (id) => document.getElementById(id);
const pause = (millis) => new Promise((resume) => setTimeout(resume, millis));
const order = byId("order").dataset;
const prompt = byId("prompt")?.dataset;
let leaving = false;

function leaveFor(address) {
  if (!leaving) location.replace(address);
  leaving = true;
}

function withdrawPrompt() {
  byId("live")?.remove();
  if (byId("lapsed")) byId("lapsed").hidden = false;
}

// Whether the shop answered.
async function look() {
  const progress = await fetch(order.progress).then((reply) => (reply.ok ? reply.json() : null)).catch(() => null);
  byId("offline").hidden = progress !== null;
  if (progress === null) return false;
  if (progress.status !== order.status) {
    leaveFor(order.page);
  } else if (prompt && progress.attempt > Number(prompt.attempt)) {
    // A buyer may be halfway through copying an address, so only they replace it.
    if (prompt.kind === "transfer") withdrawPrompt();
    else leaveFor(order.page);
  }
  return true;
}

// A bank transfer or a company's order can wait for days, so its page looks seldom, and only while it is seen.
async function waitForPayment() {
  const started = Date.now();
  const unhurried = prompt?.kind === "instructions" || "choosing" in (prompt ?? {});
  document.addEventListener("visibilitychange", () => document.hidden || look());
  for (;;) {
    const patient = unhurried || (!byId("live") && Date.now() - started > 10 * 60_000);
    const seldom = patient && "lasting" in order;
    await pause(seldom ? 2 * 60_000 : patient ? 15_000 : 1_500);
    if (!seldom || !document.hidden) await look();
  }
}

// From the seconds that the server gave, because the buyer's clock may be wrong.
async function countDown() {
  const end = Date.now() + prompt.seconds * 1_000;
  while (Date.now() < end) {
    const left = Math.ceil((end - Date.now()) / 1_000);
    if (byId("countdown")) byId("countdown").textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
    await pause(500);
  }
  withdrawPrompt();
  if (prompt.kind === "transfer") return;
  // An order has only so many attempts, and a tab that nobody sees needs none.
  while (document.hidden || !(await look())) await pause(1_000);
  leaveFor(prompt.renew);
}

function enableCheck(button) {
  const label = button.textContent;
  button.addEventListener("click", async (event) => {
    event.preventDefault();
    if (button.hasAttribute("aria-busy")) return;
    button.setAttribute("aria-busy", "true");
    button.textContent = button.dataset.busy;
    byId("not-yet").hidden = true;
    // The first look has the gateway asked; the second finds its answer.
    await look();
    await pause(3_000);
    byId("not-yet").hidden = !(await look()) || leaving;
    button.removeAttribute("aria-busy");
    button.textContent = label;
  });
}

function enableBridge(button) {
  const call = () =>
    window.WeixinJSBridge.invoke("getBrandWCPayRequest", { ...button.dataset }, ({ err_msg: outcome }) => {
      if (outcome.endsWith(":ok")) leaveFor(order.page + "?back=1");
      else byId("bridge-failed").hidden = outcome.endsWith(":cancel");
    });
  byId("no-bridge").hidden = true;
  button.addEventListener("click", call);
  // By itself only once, so that a buyer who cancelled can reach the other ways.
  if (sessionStorage.bridged !== button.dataset.package) {
    sessionStorage.bridged = button.dataset.package;
    call();
  }
}

waitForPayment();
if (["scan", "transfer", "bridge"].includes(prompt?.kind)) countDown();
if (byId("check")) enableCheck(byId("check"));
if (byId("bridge")) {
  if (window.WeixinJSBridge) enableBridge(byId("bridge"));
  else document.addEventListener("WeixinJSBridgeReady", () => enableBridge(byId("bridge")), { once: true });
}
// A reload while the browser is on its way to a gateway would call it back. It may also stay.
for (const way of document.querySelectorAll("#switch button, #pay-now, #renew")) {
  way.addEventListener("click", () => {
    leaving = true;
    setTimeout(() => (leaving = false), 15_000);
  });
}
addEventListener("pageshow", () => (leaving = false));
