import { readdirSync, readFileSync } from 'node:fs';

/** These ask only that their notice goes with each copy. Anything else needs a person's decision. */
const PERMISSIVE = new Set([
  '0BSD',
  'Apache-2.0',
  'BlueOak-1.0.0',
  'BSD-2-Clause',
  'BSD-3-Clause',
  'ISC',
  'MIT',
  'MIT-0',
  'Unlicense',
]);

function licenceSection(folder) {
  const readme = readdirSync(folder).find((name) => /^readme\.md$/i.test(name));
  const text = readme ? readFileSync(`${folder}/${readme}`, 'utf8') : '';
  return /^#+ licen[cs]e\s+([^]*)/im.exec(text)?.[1].trim() ?? '';
}

function noticeOf(folder) {
  const manifest = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const { name, version, license, author } = manifest;
  const terms = String(license)
    .replace(/[()]/g, '')
    .split(/ (?:AND|OR) /);
  if (!terms.every((term) => PERMISSIVE.has(term))) {
    throw new Error(
      `${name} is under ${license}. List it in "dependencies", so it is not inlined.`,
    );
  }
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(`${folder}/${entry.name}`, 'utf8').trim());
  // Some keep their licence at the end of the README.
  if (texts.length === 0) texts.push(licenceSection(folder));
  const credit = author ? `, by ${author.name ?? author}` : '';
  return [`## ${name} ${version} (${license})${credit}`, ...texts].join('\n\n');
}

/** The name, version and licence of every package that one of these files belongs to. */
export function licenceNotices(files) {
  const folders = files.flatMap(
    (file) => /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/'))?.[0] ?? [],
  );
  const notices = new Set([...new Set(folders)].map(noticeOf));
  return `# Libraries in this build\n\n${[...notices].sort().join('\n\n')}\n`;
}
