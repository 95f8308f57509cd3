// The calculator of an entry, or of an `answer` with the same keys as an entry's JSON.
// A worker does the arithmetic, so the page never freezes.

export function start(calculator, answer) {
  const [form, progress, status, box, download] = ["form", "progress", ".tb-status", ".tb-value", ".tb-download"].map(
    (selector) => calculator.querySelector(selector),
  );
  const [length, modulus, cancel] = ["length", "modulus", "cancel"].map((name) => form.elements.namedItem(name));
  const { id } = answer ?? calculator.dataset;
  let worker = null;

  function setState(busy, message) {
    cancel.hidden = progress.hidden = !busy;
    calculator.dataset.busy = busy;
    status.textContent = message;
  }

  function stop(message) {
    worker?.terminate();
    worker = null;
    setState(false, message);
  }

  function receive({ data }) {
    if (data.progress) {
      progress.value = data.progress;
    } else if (data.refusal) {
      setState(false, data.refusal);
    } else if (data.file) {
      download.href = URL.createObjectURL(data.file);
      download.download = data.name;
      download.textContent = `Download the b-file (${Math.ceil(data.file.size / 1000).toLocaleString("en")} KB)`;
      download.hidden = false;
      setState(false, `${data.title}:`);
    } else {
      box.firstElementChild.textContent = data.value;
      box.hidden = false;
      setState(false, `${data.title}:`);
    }
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!cancel.hidden) stop("");
    URL.revokeObjectURL(download.href);
    box.hidden = download.hidden = true;
    progress.removeAttribute("value");
    setState(true, "Computing…");
    worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = receive;
    worker.onerror = () => stop("The calculator could not start. Check the connection and try again.");
    worker.postMessage({ id, answer, task: event.submitter?.value, length: length.value.trim(), modulus: modulus.value.trim() });
  });
  cancel.addEventListener("click", () => stop("Cancelled."));
  form.hidden = false;
  return () => stop("");
}
