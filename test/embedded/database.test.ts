import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Database, isDataError, isUnavailable, migrate } from '@hearthwatch/database';
import { freePort, LocalPostgres } from '@hearthwatch/local-postgres';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/command.js';

const folder = scratchFolder();
let postgres: LocalPostgres;
let databases = 0;

beforeAll(async () => {
  postgres = await LocalPostgres.start(`${folder}/postgres`, console.error);
});
afterAll(async () => {
  await postgres.close();
  rmSync(folder, { recursive: true });
});

function connect(url: string) {
  const database = new Database(url);
  onTestFinished(() => database.$disconnect());
  return database;
}

async function emptyDatabase() {
  const name = `test_${++databases}`;
  await connect(postgres.url).$executeRawUnsafe(`CREATE DATABASE ${name}`);
  return postgres.url.replace(/postgres$/, name);
}

function migrationsPlus(sql: string) {
  const copy = `${folder}/migrations-${databases}/`;
  cpSync('libs/database/prisma/migrations', copy, { recursive: true });
  mkdirSync(`${copy}99999999999999_next`, { recursive: true });
  writeFileSync(`${copy}99999999999999_next/migration.sql`, sql);
  return pathToFileURL(copy);
}

describe('migrations', () => {
  it('are applied once when instances race, and fit every model', async () => {
    const url = await emptyDatabase();
    const applied = await Promise.all([migrate(url), migrate(url), migrate(url)]);
    expect(applied.filter((names) => names.length > 0)).toHaveLength(1);

    const database: any = connect(url);
    const models = Object.keys(database).filter(
      (key) => /^[a-z]/.test(key) && database[key].findMany,
    );
    expect(models).toContain('alert');
    for (const model of models) expect(await database[model].findMany()).toEqual([]);
  });

  it('undo one that fails, whole', async () => {
    const url = await emptyDatabase();
    const broken = migrationsPlus('CREATE TABLE half (id int); SELECT 1 / 0;');
    await expect(migrate(url, broken)).rejects.toThrow('_next failed and was undone: division');
    expect(await migrate(url, migrationsPlus('CREATE TABLE half (id int);'))).toHaveLength(1);
  });

  it('refuse a database from a newer release, or an edited migration', async () => {
    const url = await emptyDatabase();
    await migrate(url, migrationsPlus('SELECT 1;'));
    await expect(migrate(url)).rejects.toThrow('last used by a newer release');
    await expect(migrate(url, migrationsPlus('SELECT 2;'))).rejects.toThrow('differs');
  });
});

it('tells bad values from an outage', async () => {
  const url = await emptyDatabase();
  await migrate(url);
  const judge = (query: Promise<unknown>) =>
    query.catch((error: unknown) => ({ data: isDataError(error), outage: isUnavailable(error) }));
  const database = connect(url);
  const bad = { data: true, outage: false };
  expect(await judge(database.$executeRaw`SELECT ${'x'}::uuid`)).toEqual(bad);
  expect(await judge(database.direct`SELECT ${'x'}::uuid`)).toEqual(bad);
  expect(await judge(database.direct`SELECT pg_terminate_backend(pg_backend_pid())`)).toEqual({
    data: false,
    outage: true,
  });
  expect(await judge(database.resident.create({ data: { id: '\0' } }))).toEqual(bad);
  expect(await judge(database.resident.create({ data: { id: 'r', homeId: 'none' } }))).toEqual(bad);
  expect(await judge(database.alert.findUnique({ where: { id: 'x' } }))).toEqual(bad);

  const absent = connect(`postgresql://nobody@127.0.0.1:${await freePort()}/none`);
  expect(await judge(absent.home.count())).toEqual({ data: false, outage: true });
  expect(await judge(absent.direct`SELECT 1`)).toEqual({ data: false, outage: true });
  expect(await judge(absent.$transaction((tx) => tx.home.count()))).toEqual({
    data: false,
    outage: true,
  });
});
