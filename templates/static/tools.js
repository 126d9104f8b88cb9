// Starts minab's own code, compiled to WebAssembly, and wires forms to it.
/* global Go, MINAB_ENGINE, minabAnswer */
/* exported Tools, element */

/**
 * Makes an element. Strings among its children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const Tools = (() => {
  const { root = "", tools } = document.documentElement.dataset;
  const MAX_BYTES = 256 * 2 ** 20 + 1; // enough for the reader to see that a file passes its limit

  /**
   * Answers the requests that come through a port, each on the port that comes with it. The
   * first message is the engine. A worker runs this as text, so it may use nothing around it.
   * @param {Pick<MessagePort, "onmessage">} port
   * @returns {void}
   */
  function serve(port) {
    /** @type {(base64: string) => Response} */
    const unpack = (base64) => {
      const text = atob(base64);
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
      return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")), { headers: { "Content-Type": "application/wasm" } });
    };
    port.onmessage = async ({ data, ports: [back] }) => {
      try {
        if (data.program === undefined) {
          const [reply, download] = minabAnswer(JSON.stringify(data.form), data.file);
          return back.postMessage({ ...JSON.parse(reply), download }, [download.buffer]);
        }
        const go = new Go();
        const { instance } = await WebAssembly.instantiateStreaming(unpack(data.program), go.importObject);
        Object.assign(globalThis, { minabCatalog: new Uint8Array(await unpack(data.catalog).arrayBuffer()) });
        void go.run(instance);
        back.postMessage({});
      } catch (failure) {
        back.postMessage({ failure: String(failure) });
      }
    };
  }

  /** @type {(to: Worker | MessagePort, message: unknown) => Promise<Reply>} */
  const call = (to, message) => new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => (data.failure ? reject(new Error(data.failure)) : resolve(data));
    if ("onerror" in to) to.onerror = () => reject(new Error("the browser stopped it"));
    to.postMessage(message, [port2]);
  });

  /** @type {Promise<unknown> | undefined} */
  let loaded;
  /** @type {Promise<Worker | MessagePort> | undefined} */
  let started;
  let ready = false;

  /** @type {() => Promise<Worker | MessagePort>} */
  const launch = async () => {
    await (loaded ??= new Promise((onload, reject) => {
      const onerror = () => {
        loaded = undefined;
        reject(new Error("static/engine.js did not load"));
      };
      document.head.append(element("script", { src: `${root}static/engine.js`, onload, onerror }));
    }));
    try {
      const worker = new Worker(URL.createObjectURL(new Blob([MINAB_ENGINE.runtime, `;(${serve})(self);`], { type: "text/javascript" })));
      await call(worker, MINAB_ENGINE);
      return worker;
    } catch {
      // Some browsers allow a page from file:// no worker, so the page's own thread must do.
      const { port1, port2 } = new MessageChannel();
      document.head.append(element("script", {}, MINAB_ENGINE.runtime));
      serve(port2);
      await call(port1, MINAB_ENGINE);
      return port1;
    }
  };

  /** @type {(form: Record<string, string>, file?: Blob) => Promise<Reply>} */
  const ask = async (form, file = new Blob([])) => {
    try {
      const engine = await (started ??= launch());
      ready = true;
      return await call(engine, { form, file: new Uint8Array(await file.slice(0, MAX_BYTES).arrayBuffer()) });
    } catch (failure) {
      void started?.then((engine) => engine instanceof Worker && engine.terminate(), () => {});
      [started, ready] = [undefined, false]; // the next request starts afresh
      return { error: `the tool failed (${/** @type {Error} */ (failure).message}); try again, or use minab on the command line` };
    }
  };

  /** @type {Record<string, string>} */
  const ENDINGS = { csv: "-run-sheet.csv", xlsx: "-run-sheet.xlsx", matrix: ".csv", "matrix-01": "-01.csv", numbered: "-numbered.csv", json: "-plan.json" };

  /** @type {(reply: Reply, kind: string) => void} */
  const save = ({ id, download, error }, kind) => {
    if (!download || error) return;
    const name = id + ENDINGS[kind];
    const address = URL.createObjectURL(new Blob([download], { type: name.endsWith(".csv") ? "text/csv" : "application/octet-stream" }));
    element("a", { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  };

  /** @type {(rows: string[][]) => HTMLElement} */
  const preview = ([header, ...rows]) => element("div", { className: "scroll", tabIndex: 0, role: "region", ariaLabel: "Preview of the run sheet" },
    element("table", { className: "data matrix" },
      element("thead", {}, element("tr", {}, ...header.map((cell) => element("th", { scope: "col" }, cell)))),
      element("tbody", {}, ...rows.map((row) => element("tr", {}, ...row.map((cell) => element("td", {}, cell)))))));

  /** @type {(text: string) => string} */
  const sentence = (text) => text.replace(/^(?!\S*\.\w)./, (first) => first.toUpperCase()); // but a file keeps its name

  /** @type {(reply: Reply) => HTMLElement[]} */
  const render = ({ error, warnings = [], remarks, fields, links, citations, text, preview: rows }) => [
    error && element("p", { className: "notice error" }, sentence(error)),
    ...warnings.map((warning) => element("p", { className: "notice" }, sentence(warning))),
    fields && element("dl", { className: "answer" }, ...fields.flatMap(({ name, lines }) => [
      element("dt", {}, name), element("dd", { className: name.endsWith(" in R") ? "code" : "" }, ...lines.map((line) => element("div", {}, line)))])),
    links && element("p", { className: "actions" }, ...links.map(([label, path]) => element("a", { className: "button", href: root + path }, label))),
    citations && element("details", {}, element("summary", {}, "Cite this plan"), ...citations.flatMap(([heading, body]) => [element("h3", {}, heading), element("pre", {}, body)])),
    remarks && element("ul", { className: "remarks" }, ...remarks.map((remark) => element("li", {}, remark))),
    text && element("p", {}, text),
    rows && preview(rows),
  ].filter((part) => part instanceof HTMLElement);

  for (const button of document.querySelectorAll("button")) {
    const { save: format, id = "", names = "" } = button.dataset;
    const label = button.textContent;
    if (format === undefined) continue;
    button.hidden = tools === undefined;
    button.addEventListener("click", async () => {
      button.textContent = "Loading…";
      const reply = await ask({ tool: "plan", brief: "yes", factors: id, format, names });
      button.textContent = reply.error ?? label;
      save(reply, names || format);
    });
  }

  /**
   * Shows a tool's form, and its reply whenever the form changes. The engine starts loading
   * when the form is first touched. A field called text, or a chosen file, is the request's file.
   * @param {HTMLFormElement} form
   * @param {Record<string, string>} fixed the fields that the form does not show
   * @param {(reply: Reply | undefined) => void} [shown] is told of each reply, and of the wait for it
   * @returns {(more?: Record<string, string>) => Promise<Reply>} asks now, with more fields
   */
  const wire = (form, fixed, shown = () => {}) => {
    const output = /** @type {HTMLElement} */ (form.querySelector(".reply"));
    const [chooser, forget] = [form.querySelector("input[type=file]"), form.querySelector("[data-forget]")].map((found) => /** @type {HTMLInputElement | null} */ (found));
    let latest = 0;
    let timer = 0;

    /** @type {(more?: Record<string, string>) => Promise<Reply>} */
    const refresh = async (more = {}) => {
      clearTimeout(timer);
      const [turn, file] = [++latest, chooser?.files?.[0]];
      const values = [...new FormData(form)].flatMap(([name, value]) => (typeof value === "string" ? [[name, value]] : []));
      const { text = "", ...fields } = Object.fromEntries(values);
      if (forget) forget.hidden = !file;
      if (!ready) output.replaceChildren(element("p", { className: "aside" }, "Loading the tool…"));
      output.ariaBusy = "true";
      const reply = await ask({ ...fixed, ...fields, "file-name": file?.name ?? "", ...more }, file ?? new Blob([text]));
      if (turn === latest) {
        output.ariaBusy = "false";
        output.replaceChildren(...render(reply));
        const options = form.querySelector("details[data-options]");
        if (options instanceof HTMLDetailsElement && [...options.querySelectorAll("code")].some((flag) => reply.error?.includes(String(flag.textContent)))) options.open = true;
        shown(reply);
      }
      return reply;
    };

    form.hidden = tools === undefined;
    form.addEventListener("focusin", () => void refresh(), { once: true });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      void refresh();
    });
    form.addEventListener("input", ({ target }) => {
      if (chooser && target instanceof HTMLTextAreaElement) chooser.value = ""; // typing takes over from a file
      [latest, output.ariaBusy] = [latest + 1, "true"];
      shown(undefined);
      clearTimeout(timer);
      timer = setTimeout(refresh, 200);
    });
    if (chooser && forget) {
      forget.addEventListener("click", () => {
        chooser.value = "";
        void refresh();
      });
      // A file that misses the form would otherwise replace the page.
      for (const type of /** @type {const} */ (["dragover", "drop"])) {
        addEventListener(type, (event) => {
          if (!event.dataTransfer?.types.includes("Files") || form.hidden) return;
          event.preventDefault();
          if (type === "dragover") return;
          chooser.files = event.dataTransfer.files;
          form.scrollIntoView({ block: "nearest" });
          void refresh();
        });
      }
    }
    return refresh;
  };

  return { save, wire };
})();
