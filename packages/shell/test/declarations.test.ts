import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root } from "./helpers";

test("declarations for what a user exports name only the package's public types", () => {
  const file = join(root, "test", "fixtures", "library.ts");
  const program = ts.createProgram([file], {
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
  });
  let written = "";
  const { diagnostics } = program.emit(program.getSourceFile(file), (_name, text) => {
    written += text;
  });
  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);
  expect(written).toContain('plain: import("../../src").Command<');
  expect(written.match(/src\/[^"]+"\)\.\w+/g)).toBeNull();
});
