// A design's matrix and aliases, made from its generators as catalog/design makes them.
/* exported Design, saveFile, element */

class Design {
  /**
   * @param {number} runs
   * @param {number[]} generators Yates numbers of the added factors
   */
  constructor(runs, generators) {
    this.runs = runs;
    this.basic = Math.log2(runs);
    this.columns = [...Array.from({ length: this.basic }, (_, i) => 1 << i), ...generators];
    const letters = "ABCDEFGHJKLMNOPQRSTUVWXYZabcdefghjklmnopqrstuvwxyz";
    this.lettered = this.columns.length <= letters.length;
    this.names = this.columns.map((_, i) => (this.lettered ? letters[i] : `F${i + 1}`));
  }

  /**
   * @param {number} bits
   * @returns {boolean} whether an odd number of them are set
   */
  static odd(bits) {
    let odd = false;
    for (; bits !== 0; bits &= bits - 1) odd = !odd;
    return odd;
  }

  /**
   * @param {number} run from 0, in standard order
   * @param {number} factor from 0
   * @returns {boolean}
   */
  isHigh(run, factor) {
    return !Design.odd(~run & this.columns[factor]);
  }

  /**
   * @param {string} low how to write the low level
   * @returns {string}
   */
  csv(low) {
    const lines = [this.names.join(",")];
    for (let run = 0; run < this.runs; run++) {
      lines.push(this.columns.map((_, factor) => (this.isHigh(run, factor) ? "1" : low)).join(","));
    }
    return lines.join("\n") + "\n";
  }

  /**
   * Reads an effect such as AB, A:B or F1*F2.
   * @param {string} text
   * @returns {number[]} its factors, ascending
   */
  effect(text) {
    const parts = text.match(this.lettered ? /[^\s*:×]/g : /F?\d+|[^\s*:×]/gi) ?? [];
    const factors = parts.map((part) => {
      const found = [part, part.toUpperCase(), `F${part}`].map((name) => this.names.indexOf(name)).find((at) => at >= 0);
      if (found === undefined) throw new Error(`No factor is named ${part}. They go from ${this.names[0]} to ${this.names.at(-1)}${this.lettered ? ", without I" : ""}.`);
      return found;
    });
    if (new Set(factors).size < factors.length) throw new Error("An effect names each factor once.");
    return factors.sort((a, b) => a - b);
  }

  /**
   * @param {number[]} factors
   * @returns {string}
   */
  spell(factors) {
    return factors.map((factor) => this.names[factor]).join(this.lettered ? "" : "*");
  }

  /**
   * @param {number[]} factors of an effect
   * @returns {string[]} the other effects of at most two factors on its column; I is the mean
   */
  aliases(factors) {
    const column = factors.reduce((product, factor) => product ^ this.columns[factor], 0);
    if (column === 0) return ["I"];
    const places = new Map(this.columns.map((c, factor) => [c, factor]));
    const main = places.get(column);
    const effects = main === undefined ? [] : [[main]];
    this.columns.forEach((c, factor) => {
      const partner = places.get(c ^ column) ?? -1;
      if (partner > factor) effects.push([factor, partner]);
    });
    return effects.map((effect) => this.spell(effect)).filter((word) => word !== this.spell(factors));
  }
}

/**
 * Hands the visitor a CSV file.
 * @param {string} name
 * @param {string} text
 * @returns {void}
 */
function saveFile(name, text) {
  const address = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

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
