// A changelog is for users, so an entry is its changeset's text, with no commit id.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.trim().replace(/\n(?=.)/g, "\n  ")}`,
  getDependencyReleaseLine: async (_changesets, updated) =>
    updated.map(({ name, newVersion }) => `- It needs ${name} ${newVersion}.`).join("\n"),
};
