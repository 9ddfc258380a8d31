import {
  asExact,
  asObject,
  findName,
  FlagError,
  isObject,
  mustBe,
  quote,
  UNKNOWN_FIELD,
} from 'ngx-flagline/internal/core';

/**
 * A place in the document, read as .NET reads configuration: names match in any letter case, null
 * and empty text are absent, and text, numbers and booleans stand in for each other.
 */
export class Setting {
  constructor(
    readonly value: unknown,
    private readonly onWarning: (warning: FlagError) => void,
    readonly path: readonly (string | number)[] = [],
  ) {}

  get exists(): boolean {
    return this.value != null && this.value !== '';
  }

  get(name: string): Setting {
    if (!this.exists) return this.child(name, undefined);
    const object = this.read(asObject);
    const written = findName(object, name);
    return this.child(written ?? name, written && object[written]);
  }

  /** The names of its fields, as written. */
  names(): string[] {
    return this.exists ? Object.keys(this.read(asObject)) : [];
  }

  items(): Setting[] {
    const { value } = this;
    if (!this.exists) return [];
    if (Array.isArray(value)) return Array.from(value, (item, index) => this.child(index, item));
    // To .NET, { "0": a, "1": b } is the same list as [a, b].
    const isList = isObject(value) && this.names().every((name) => /^\d+$/.test(name));
    return isList ? this.names().map((name) => this.get(name)) : this.mustBe('a list');
  }

  text(): string | undefined {
    if (!this.exists) return undefined;
    return /^(string|number|boolean)$/.test(typeof this.value)
      ? String(this.read(asExact))
      : this.mustBe('text');
  }

  texts(): string[] {
    return this.items().flatMap((item) => (item.value === '' ? '' : (item.text() ?? [])));
  }

  number(): number | undefined {
    if (!this.exists) return undefined;
    const { value } = this;
    const number = typeof value === 'string' && /^[-+\d.e]+$/i.test(value.trim()) ? +value : value;
    return typeof number === 'number' && isFinite(number) ? number : this.mustBe('a number');
  }

  /** From 0 to 100; 0 if absent. */
  percentage(): number {
    const number = this.number() ?? 0;
    return number >= 0 && number <= 100 ? number : this.mustBe('a number from 0 to 100');
  }

  /** A member of a .NET enum, by name or by position. */
  oneOf<T extends string>(members: readonly T[]): T | undefined {
    const text = this.text()?.trim().toLowerCase();
    if (text === undefined) return undefined;
    const member = members.find(
      (name, index) => name.toLowerCase() === text || `${index}` === text,
    );
    return member ?? this.mustBe(`one of ${members.join(', ')}`);
  }

  /** Undefined for anything that is not plainly true or false. */
  boolean(): boolean | undefined {
    const value = typeof this.value === 'string' ? this.value.trim().toLowerCase() : this.value;
    if (value === true || value === 'true') return true;
    return value === false || value === 'false' ? false : undefined;
  }

  /** Runs `read`, and records this place on any error from it. */
  read<T>(read: (value: unknown) => T): T {
    try {
      return read(this.value);
    } catch (error) {
      if (error instanceof FlagError) error.path.unshift(...this.path);
      throw error;
    }
  }

  mustBe(what: string): never {
    return this.read(() => mustBe(what));
  }

  warn(code: number, cause: string, word?: string, known?: Iterable<string>): void {
    const warning = new FlagError(code, cause, word, known);
    warning.path.push(...this.path);
    this.onWarning(warning);
  }

  /** Microsoft ignores a misspelt field, which can widen an audience unnoticed. */
  warnOfFieldsBeyond(known: readonly string[]): void {
    const lowerCase = known.map((name) => name.toLowerCase());
    for (const name of this.names()) {
      if (lowerCase.includes(name.toLowerCase())) continue;
      this.get(name).warn(UNKNOWN_FIELD, `unknown field ${quote(name)} is ignored`, name, known);
    }
  }

  private child(step: string | number, value: unknown): Setting {
    return new Setting(value, this.onWarning, [...this.path, step]);
  }
}
