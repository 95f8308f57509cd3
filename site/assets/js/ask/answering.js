// The answer to a question, in the section of the template answer.html. The ask page and the search page share it.
// This module is small, and loads the rest when a question is first shown.

export function answerView(section) {
  const [status, progress, stopButton] = ["#status", "#progress", "#stop"].map((id) => section.querySelector(id));
  let current = new AbortController();

  function setState(state, message) {
    section.dataset.state = state;
    // Each change of this text is read aloud.
    if (status.textContent !== message) status.textContent = message;
    if (state !== "busy" && document.activeElement === stopButton) section.focus({ preventScroll: true });
    progress.hidden = stopButton.hidden = state !== "busy";
  }

  // Ends the work on the earlier question, and leaves nothing of its answer.
  function reset(state, message) {
    current.abort();
    current = new AbortController();
    for (const place of section.querySelectorAll(".tb-parts")) place.replaceChildren();
    progress.removeAttribute("value");
    section.hidden = !state;
    setState(state, message);
    return current.signal;
  }

  return {
    // `asked` has the names of the command's flags, and `unread` the phrases of a text that are no part of it.
    // With `change` there is a link to the ask page's form.
    async show(asked, { unread = [], change = false } = {}) {
      const signal = reset("busy", "Starting…");
      stopButton.onclick = () => reset("stopped", "Stopped.");
      const running = await import("./running.js").catch(() => null);
      if (signal.aborted) return;
      if (!running)
        return setState("refused", "The page could not start counting. Check the connection and reload it.");
      await running.run(asked, { unread, change }, { section, progress, stopButton, setState, signal });
    },
    refuse: (message) => void reset("refused", message),
    clear: () => void reset("", ""),
  };
}
