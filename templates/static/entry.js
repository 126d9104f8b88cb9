// Adds downloads, copy buttons, the alias look-up and the run sheet to an entry's page.
/* global Design, Factors, element, runSheet, saveFile */

(() => {
  const { id, runs } = /** @type {HTMLElement} */ (document.getElementById("entry")).dataset;
  const design = new Design(Number(runs), String(document.getElementById("yates")?.textContent).split(" ").map(Number));

  for (const button of document.querySelectorAll("button")) {
    const low = button.dataset.matrix;
    if (low === undefined) continue;
    button.hidden = false;
    button.addEventListener("click", () => saveFile(`${id}${low === "0" ? "-01" : ""}.csv`, design.csv(low)));
  }

  /** @type {(text: HTMLElement) => Promise<boolean>} */
  const copy = async (text) => {
    try {
      await navigator.clipboard.writeText(text.textContent ?? "");
      return true;
    } catch {
      // Plain HTTP has no clipboard API. The text at least stays selected.
      getSelection()?.selectAllChildren(text);
      return document.execCommand("copy");
    }
  };

  for (const heading of document.querySelectorAll(".copyable h3")) {
    const text = /** @type {HTMLElement} */ (heading.nextElementSibling);
    const button = element("button", { ariaLabel: `Copy ${heading.textContent}`, ariaLive: "polite" }, "Copy");
    button.addEventListener("click", async () => {
      button.textContent = (await copy(text)) ? "Copied" : "Press Ctrl+C";
      setTimeout(() => (button.textContent = "Copy"), 2500);
    });
    heading.after(button);
  }

  /**
   * Shows a form. On each of the events, its output gets the answer or what went wrong.
   * @param {string} name
   * @param {string[]} events
   * @param {(field: (name: string) => string) => string} answer
   * @returns {HTMLFormElement}
   */
  const wire = (name, events, answer) => {
    const form = /** @type {HTMLFormElement} */ (document.getElementById(name));
    const output = /** @type {HTMLOutputElement} */ (form.querySelector("output"));
    form.hidden = false;
    for (const type of events) {
      form.addEventListener(type, (event) => {
        event.preventDefault();
        output.className = "";
        try {
          output.textContent = answer((field) => String(new FormData(form).get(field)));
        } catch (error) {
          output.className = "error";
          output.textContent = /** @type {Error} */ (error).message;
        }
        output.tabIndex = output.scrollHeight > output.clientHeight ? 0 : -1;
      });
    }
    return form;
  };

  wire("lookup", ["input", "submit"], (field) => {
    const effect = design.effect(field("effect"));
    if (effect.length === 0) return "";
    const aliases = design.aliases(effect);
    if (aliases.length === 0) return `${design.spell(effect)} is aliased with no other main effect or two-factor interaction.`;
    return [design.spell(effect), ...aliases].join(" = ");
  });

  const sheet = wire("run-sheet", ["submit"], (field) => {
    const seed = field("seed").trim();
    if (!/^\d*$/.test(seed) || Number(seed) >= 2 ** 32) throw new Error("The seed must be a whole number from 0 to 4294967295.");
    const made = runSheet(design, Factors.read(field("factors"), design.names), {
      seed: seed === "" ? undefined : Number(seed),
      replicates: Number(field("replicates")),
      centre: Number(field("centre")),
      fold: field("fold").split(",").map((name) => name.trim()).filter(Boolean),
    });
    saveFile(`${id}-run-sheet.csv`, made.csv);
    const order = seed === "" ? "standard order" : `the random order of seed ${seed}`;
    return `Saved ${made.runs} runs in ${order}.${made.foldRepeats ? " This fold-over only repeats the design’s runs, and frees no aliased effect." : ""}`;
  });
  /** @type {HTMLInputElement} */ (sheet.elements.namedItem("seed")).value ||= String(1 + Math.floor(Math.random() * 99999));
})();
