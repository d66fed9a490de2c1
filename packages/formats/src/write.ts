/** Rows as a list, CSV or JSON Lines that read back the same. No output holds a control character. */
import { printable, quoteValue } from "./value-text.js";

export type OutputFormat = "list" | "csv" | "jsonl";

/** Writes one table, a row at a time. */
export class TableWriter {
  readonly #format: OutputFormat;

  constructor(format: OutputFormat) {
    if (!["list", "csv", "jsonl"].includes(format))
      throw new RangeError(`There is no output format "${format}".`);
    this.#format = format;
  }

  /** What comes before the rows. */
  header(): string {
    return this.#format === "csv" ? "prefix,value\n" : "";
  }

  /** `prefix` is canonical text. */
  row(prefix: string, value: string): string {
    // Untagged, a mapped prefix would read back as IPv4.
    const key = prefix.startsWith("::ffff:") && /^[^/]*\./.test(prefix) ? `inet6:${prefix}` : prefix;
    if (this.#format === "jsonl") return `${printable(JSON.stringify({ prefix: key, value }))}\n`;
    if (this.#format === "csv") return `${csvCell(key)},${csvCell(value)}\n`;
    if (value === "") return `${key}\n`;
    return `${key}\t${quoteValue(value, /(^|\s)[#;]/.test(value) || (!key.includes("/") && /^[-–—/\df]/i.test(value)))}\n`;
  }
}

function csvCell(value: string): string {
  // The reader takes a quoted cell for a JSON string only if it has an escape or an outer space.
  const text = quoteValue(value, false);
  const inert = /^'*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;|]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
