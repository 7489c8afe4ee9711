import { builtin, errorCode, renameWithRetry } from "@ttykit/common";
import { fileError } from "../errors";
import { loadJson } from "../load-deferred";
import { isSection } from "../parse/config";

export type Saved = Record<string, unknown>;

interface SavedFile {
  values: Saved;
  /** Set if the file is not strict JSON. It may then hold comments, which saving has to keep. */
  looseText?: string;
}

/** The object in a JSON file as people save it. No file is an empty one. Throws `FILE_FAILED`. */
export const readSaved = async (file: string): Promise<Saved> => (await readFile(file)).values;

async function readFile(file: string): Promise<SavedFile> {
  try {
    const bytes = builtin("node:fs").readFileSync(file);
    const utf8 = bytes.toString();
    const isClean = !/[\0\ufeff\ufffd]/.test(utf8);
    const text = isClean ? utf8 : (await import("@ttykit/text")).decodeText(bytes).text;
    try {
      return { values: asObject(text.trim() ? JSON.parse(text) : {}) };
    } catch {
      return { values: asObject((await loadJson()).parseJson(text).value), looseText: text };
    }
  } catch (error) {
    if (errorCode(error) === "ENOENT") return { values: {} };
    throw fileError("read", file, error);
  }
}

function asObject(value: unknown): Saved {
  if (isSection(value)) return value;
  throw new TypeError("expected a JSON object");
}

/** Keeps what other runs have saved meanwhile, and never overwrites a file that it cannot read. */
export async function save(file: string, key: string, value: unknown): Promise<void> {
  const fs = builtin("node:fs");
  const { values, looseText } = await readFile(file);
  const text =
    looseText === undefined
      ? `${JSON.stringify({ ...values, [key]: value }, null, 2)}\n`
      : (await loadJson()).withJsonValue(looseText, key, value);
  const target = fs.existsSync(file) ? fs.realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(builtin("node:path").dirname(target), { recursive: true });
    const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode ?? 0o600;
    fs.writeFileSync(draft, text, { mode });
    renameWithRetry(draft, target);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw fileError("write", file, error);
  }
}
