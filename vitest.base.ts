import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const script = (name: string) => fileURLToPath(new URL(`scripts/${name}`, import.meta.url));

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: script("bundle-before-tests.ts"),
    setupFiles: script("test-environment.ts"),
    // Tests wait for conditions, so this only bounds a failure. It is generous for busy machines.
    testTimeout: 60_000,
    // Sibling packages are loaded by Node itself, as a user's program loads them.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
