import { importSizeProblem } from '@hearthwatch/home';
import { api, dataOf, type Schemas } from '../../api/client.js';

export type Report = Schemas['ImportReport'];

/** Copies, so that what is imported is what was checked, whatever is saved over it meanwhile. */
export async function copiesOf(files: readonly File[]): Promise<File[]> {
  const tooLarge = importSizeProblem(files.map(({ size }) => size));
  if (tooLarge !== undefined) throw new Error(tooLarge);
  return Promise.all(files.map(async (file) => new File([await file.arrayBuffer()], file.name)));
}

export function sendImport(
  files: readonly File[],
  query: { dryRun: 'true' } | { fingerprint: string },
): Promise<Report> {
  const form = new FormData();
  for (const file of files) form.append('file', file);
  return dataOf(
    api.POST('/v1/import', { params: { query }, body: { file: [] }, bodySerializer: () => form }),
  );
}
