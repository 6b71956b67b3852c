import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { findProgram, run } from './programs.js';

const POM = fileURLToPath(new URL('../pom.xml', import.meta.url));
const CACHE = fileURLToPath(new URL('../../../node_modules/.cache/kafka', import.meta.url));

/** Maven fetches the jars. It takes seconds even when it has them, so its answer is kept. */
export async function kafkaClasspath(): Promise<string> {
  const pomHash = createHash('sha256').update(await readFile(POM));
  const file = path.join(CACHE, `${pomHash.digest('hex')}.classpath`);
  const kept = await readFile(file, 'utf8').catch(() => '');
  if (kept.split(path.delimiter).every(existsSync)) return kept;

  const draft = `${file}.${randomUUID()}`;
  await mkdir(CACHE, { recursive: true });
  const args = ['-q', '-B', '-f', POM, 'dependency:build-classpath', `-Dmdep.outputFile=${draft}`];
  await run(findProgram('mvn'), args, "Maven could not fetch Kafka's jars.");
  await rename(draft, file);
  return readFile(file, 'utf8');
}
