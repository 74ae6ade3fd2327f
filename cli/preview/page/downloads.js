// Pictures and peaks of sources, fetched one at a time as the timeline comes to need them.

export class Downloads {
  #decode;
  #most;
  #kept = new Map();
  #wanted = [];
  #isLoading = false;

  // `decode` turns a response into what is kept. One drawing may ask for `most`, and twice as many stay.
  constructor(decode, most) {
    this.#decode = decode;
    this.#most = most;
  }

  // Forgets what was asked for and has not been fetched, because it may have scrolled out of sight.
  startOver() {
    this.#wanted = [];
  }

  // Undefined until it has come, and null if it cannot be had.
  get(name) {
    if (!this.#kept.has(name) && this.#wanted.length < this.#most) this.#wanted.push(name);
    return this.#kept.get(name);
  }

  peek(name) {
    return this.#kept.get(name);
  }

  forgetFailures() {
    for (const [name, content] of this.#kept) if (content === null) this.#kept.delete(name);
  }

  get isIdle() {
    return !this.#isLoading && this.#wanted.every((name) => this.#kept.has(name));
  }

  // True once it has fetched one more.
  async fetchNext() {
    const name = this.#isLoading ? undefined : this.#wanted.find((other) => !this.#kept.has(other));
    if (name === undefined) return false;
    this.#isLoading = true;
    const content = await fetch(`draft/${name}`)
      .then((response) => (response.ok ? this.#decode(response) : null))
      .catch(() => null);
    if (this.#kept.size >= 2 * this.#most) this.#kept.delete(this.#kept.keys().next().value);
    this.#kept.set(name, content);
    this.#isLoading = false;
    return true;
  }
}
