/** Past any of these comes a quick refusal. docs/files.md lists them. */
export const limits = {
  fileBytes: 32 * 1024 * 1024,
  snippetBytes: 1024 * 1024,
  nesting: 60,
  steps: 10_000,
  /** Entries in a dict, and items in any other container or range. */
  items: 300_000,
  /** Turns of all loops in one program. */
  turns: 3_000_000,
  intDigits: 1000,
} as const;
