/** What a form holds, read by the names of its fields. */
export class Values {
  private readonly data: FormData;

  constructor(form: HTMLFormElement) {
    this.data = new FormData(form);
  }

  text(name: string): string {
    return String(this.data.get(name) ?? "").trim();
  }

  /** A blank field is null, which clears the stored value. */
  optional(name: string): string | null {
    return this.text(name) || null;
  }

  number(name: string): number | null {
    return this.text(name) === "" ? null : Number(this.text(name));
  }

  checked(name: string): boolean {
    return this.data.has(name);
  }

  /** Those of `options` that were chosen. */
  chosen<Option extends string>(name: string, options: readonly Option[]): Option[] {
    return options.filter((option) => this.data.getAll(name).includes(option));
  }

  /** Whether anything was typed in the fields named `prefix.…`. */
  hasAny(prefix: string): boolean {
    return [...this.data.keys()].some((name) => name.startsWith(`${prefix}.`) && this.text(name) !== "");
  }

  file(name: string): File {
    const file = this.data.get(name);
    if (!(file instanceof File)) throw new Error("Choose a file.");
    return file;
  }
}
