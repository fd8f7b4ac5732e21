// Keeps an offline request over a change of language, where drafts.js alone cannot.
const file = document.getElementById("file");
const answered = document.getElementById("answered");

// No script can put a chosen file back, so its request goes into the text field. UTF-16 has zero bytes.
file?.addEventListener("change", async () => {
  const text = (await file.files[0]?.slice(0, 65_536).text()) ?? "";
  const [request] = text.replaceAll("\0", "").match(/LKREQ1.*\.END/s) ?? [];
  if (request) document.getElementById("request").value = request;
});

// Submitting a request again takes no second seat.
for (const link of answered ? document.querySelectorAll("a[hreflang]") : []) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    answered.action = link.href;
    answered.submit();
  });
}
