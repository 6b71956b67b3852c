/** Of one import, all its files together. It is one transaction, which has to end in good time. */
export const IMPORT_LIMITS = { files: 10, bytes: 5_000_000, lines: 60_000, homes: 5000 } as const;

/** Why files of these sizes cannot be one import, if they cannot. */
export function importSizeProblem(sizesBytes: readonly number[]): string | undefined {
  const { files, bytes } = IMPORT_LIMITS;
  if (sizesBytes.length > files) return `An import takes at most ${files} files.`;
  if (sizesBytes.reduce((sum, size) => sum + size, 0) <= bytes) return undefined;
  return `An import takes at most ${bytes / 1e6} MB in all. Split the list.`;
}
