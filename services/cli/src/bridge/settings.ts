import path from 'node:path';
import { parseJsonText } from '@hearthwatch/files';
import { coordinateField } from '@hearthwatch/home';
import { LINE_FORMATS, MESSAGE_FORMATS, fieldsOf } from '@hearthwatch/kits';
import { check, describeProblems, idField, InputError } from '@hearthwatch/validation';
import { z } from 'zod';
import type { BridgeFlags } from './bridge.command.js';
import { readSmallFile } from './small-file.js';

const OWN_FORMAT = 'hearthwatch';
const FORMATS = [OWN_FORMAT, ...LINE_FORMATS.keys(), ...MESSAGE_FORMATS.keys()];
const MOST_SOURCES = 64;
/** A level is `+`, or has no wildcard; only the last may be `#`. */
const TOPIC_FILTER = /^((\+|[^+#/]*)\/)*(\+|#|[^+#/]*)$/;

const text = z.string().min(1, 'may not be empty').max(1024);

const sourceFields = z.strictObject({
  format: z
    .string()
    .refine((name) => FORMATS.includes(name), `must be one of ${FORMATS.join(', ')}`)
    .default(OWN_FORMAT),
  serial: text.optional(),
  baud: z.int().min(1).default(115_200),
  wake: z.array(text).max(20).default([]),
  stdin: z.boolean().optional(),
  localBroker: text.optional(),
  topic: text.regex(TOPIC_FILTER, 'is not an MQTT topic filter').optional(),
  username: text.optional(),
  passwordFile: text.optional(),
  ca: text.optional(),
  anchor: idField.optional(),
  watch: idField.optional(),
  anchors: z.record(text, idField).optional(),
  watches: z.record(text, idField).optional(),
  mirror: z.boolean().optional(),
  positions: z.boolean().optional(),
  origin: z
    .strictObject({ x: coordinateField, y: coordinateField, yawDeg: z.number() })
    .partial()
    .optional(),
  floor: idField.optional(),
  height: z.boolean().optional(),
  battery: z.boolean().optional(),
  accelerometerHz: z.number().min(1).max(2000).optional(),
});

const settingsFields = z.strictObject({
  home: idField,
  server: text.optional(),
  ca: text.optional(),
  allowPlain: z.boolean().optional(),
  username: text.optional(),
  passwordFile: text.optional(),
  spool: text.optional(),
  joinMs: z.number().min(1).max(200).optional(),
  sources: z.array(sourceFields),
});

export type SourceSettings = z.output<typeof sourceFields>;
export type Settings = z.output<typeof settingsFields>;

function faultOf(source: SourceSettings): string | undefined {
  const { format, serial, stdin, localBroker } = source;
  if ([serial, stdin, localBroker].filter(Boolean).length !== 1) {
    return 'needs exactly one of --serial, --stdin and --local-broker';
  }
  const lineFormat = LINE_FORMATS.get(format);
  if (lineFormat && localBroker) return `${format} is read from --serial or --stdin`;
  if (MESSAGE_FORMATS.has(format) && !localBroker) return `${format} is read from --local-broker`;

  const roles = lineFormat?.roles ?? [];
  const given = (['anchor', 'watch'] as const).filter((role) => source[role] !== undefined);
  const misplaced = given.find((role) => !roles.includes(role));
  if (misplaced) return `${format} takes no --${misplaced}; use --map-${misplaced} for its ids`;
  if (roles.length > 0 && given.length !== 1) {
    const flags = roles.map((role) => `--${role}`).join(' or ');
    return `${format} does not say which board printed it: give ${roles.length > 1 ? 'either ' : ''}${flags}`;
  }
  return undefined;
}

function checkSources(sources: readonly SourceSettings[], context: z.RefinementCtx): void {
  const inputs = sources.map(({ serial, stdin, localBroker, topic, format }) =>
    stdin ? 'standard input' : (serial ?? `${topic ?? format} on ${localBroker ?? ''}`),
  );
  sources.forEach((source, index) => {
    const input = inputs[index] ?? '';
    const isTaken = inputs.indexOf(input) < index;
    const message = faultOf(source) ?? (isTaken ? `${input} is read twice` : undefined);
    if (message) context.addIssue({ code: 'custom', path: [index], message });
  });
}

async function readConfig(file: string): Promise<object> {
  const fields = fieldsOf(parseJsonText(file, await readSmallFile(file), "the bridge's settings"));
  if (!fields) throw new InputError(`${file}: must hold a JSON object`);
  return fields;
}

function given(values: object): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

/** The config file, with the flags over it. Paths in the file count from its folder. */
export async function readSettings(flags: BridgeFlags): Promise<Settings> {
  const { config, print, home, server, allowPlain, username, ...others } = flags;
  const { ca, passwordFile, spool, mapAnchor, mapWatch, ...source } = others;
  const sourceFlags = given({ ...source, anchors: mapAnchor, watches: mapWatch });
  if (config !== undefined && Object.keys(sourceFlags).length > 0) {
    throw new InputError('--config: put every source in the file, and give none by flags');
  }
  const written = config === undefined ? { sources: [sourceFlags] } : await readConfig(config);

  const here = (name: string | undefined): string | undefined => name && path.resolve(name);
  const paths = { ca: here(ca), passwordFile: here(passwordFile), spool: here(spool) };
  const file = text.transform((name) => path.resolve(path.dirname(config ?? '.'), name));
  const schema = settingsFields.extend({
    ca: file.optional(),
    passwordFile: file.optional(),
    spool: file.optional(),
    sources: z
      .array(sourceFields.extend({ passwordFile: file.optional(), ca: file.optional() }))
      .min(1)
      .max(MOST_SOURCES)
      .superRefine(checkSources),
  });
  const result = check(schema, {
    ...(print && { home: 'trial' }),
    ...written,
    ...given({ home, server, allowPlain, username, ...paths }),
  });
  if (result.ok) return result.value;
  if (config !== undefined) throw new InputError(`${config}: ${describeProblems(result.problems)}`);
  const asFlags = result.problems.map(({ field, message }) => ({ field: flagOf(field), message }));
  throw new InputError(describeProblems(asFlags));
}

function flagOf(field: string): string {
  const [name = ''] = field.replace(/^sources\[0\]\.?/, '').split('.');
  const flag = { anchors: 'mapAnchor', watches: 'mapWatch' }[name] ?? name;
  return flag === '' ? 'bridge' : `--${flag.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)}`;
}
