const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|(\w+|>>>|<<|>>|&&|\|\||\+\+|--|[-+|=!<>]=|\S)/g;

/** A cursor in the kernel's source. */
export class Tokens {
  at = 0;
  readonly #tokens: string[];

  constructor(source: string) {
    this.#tokens = [...source.matchAll(TOKEN)].flatMap((match) => match[1] ?? []);
  }

  get isDone(): boolean {
    return this.at >= this.#tokens.length;
  }

  peek(): string {
    return this.#tokens[this.at];
  }

  next(): string {
    return this.isDone ? this.fail('unexpected end') : this.#tokens[this.at++];
  }

  take(token: string): boolean {
    const isThere = this.peek() === token;
    if (isThere) this.at++;
    return isThere;
  }

  expect(token: string): void {
    if (!this.take(token)) this.fail(`expected ${token}`);
  }

  /** Items between brackets and commas. */
  list<Item>(item: () => Item): Item[] {
    const items: Item[] = [];
    this.expect('(');
    while (!this.take(')')) {
      if (items.length > 0) this.expect(',');
      items.push(item());
    }
    return items;
  }

  skipBlock(): void {
    this.expect('{');
    while (!this.take('}')) {
      if (this.peek() === '{') this.skipBlock();
      else this.next();
    }
  }

  fail(message: string): never {
    const context = this.#tokens.slice(Math.max(0, this.at - 8), this.at + 4).join(' ');
    throw new Error(`in the kernel's source: ${message} near "${context}"`);
  }
}
