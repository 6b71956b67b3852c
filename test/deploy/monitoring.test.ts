import { readdirSync } from 'node:fs';
import { laneOf, UPLINK_PATHS, type UplinkKind } from '@hearthwatch/devices';
import { ALL_TOPICS } from '@hearthwatch/events';
import { Metrics } from '@hearthwatch/service-kit';
import { describe, expect, it } from 'vitest';
import { SERVICES } from './product.js';
import { DASHBOARD_QUERIES, PANELS, RULES } from './queries.js';
import { inRepository, readText, readYaml } from './repository.js';

const source = ['libs', 'services']
  .flatMap((top) => readdirSync(inRepository(top)).map((name) => `${top}/${name}`))
  .flatMap((project) =>
    readdirSync(inRepository(project), { recursive: true, encoding: 'utf8' })
      .filter((file) => /^src\/.*(?<!\.test)\.ts$/.test(file))
      .map((file) => readText(`${project}/${file}`)),
  )
  .join('\n');
const queries = [...RULES.map(({ expr }) => expr), ...DASHBOARD_QUERIES].join('\n');

function captured(text: string, pattern: RegExp): string[] {
  return [...new Set(Array.from(text.matchAll(pattern), ([, found]) => found!))].sort();
}

describe('the alert rules and the dashboard', () => {
  it('name only metrics that exist', () => {
    const declared = captured(source, /metrics\s*\.(?:counter|tally|gauge)\(\s*'(\w+)'/g);
    const troubles = captured(source, /\.trouble\('(\w+)'\)/g).map((at) => `${at}_errors_total`);
    const builtIn = new Metrics().registry
      .getMetricsAsArray()
      .flatMap(({ name, type }) =>
        String(type) === 'histogram' ? [`${name}_bucket`, `${name}_count`, `${name}_sum`] : name,
      );
    const known = [...[...declared, ...troubles].map((name) => `hearthwatch_${name}`), ...builtIn];
    const used = captured(queries, /\b((?:hearthwatch|process|nodejs)_\w+)/g);
    expect(used).toContain('hearthwatch_ready');
    expect(used.filter((name) => !known.includes(name))).toEqual([]);
  });

  it('select only stages, results, kinds and topics that exist', () => {
    for (const word of captured(queries, /(?:stage|result)="(.+?)"/g)) {
      expect(source.includes(`'${word}'`), word).toBe(true);
    }
    const kinds = Object.keys(UPLINK_PATHS) as UplinkKind[];
    const ranging = kinds.filter((kind) => laneOf(kind) === 'ranging');
    expect(captured(queries, /kind=~"(.+?)"/g)).toEqual([ranging.join('|')]);
    const [urgent] = captured(queries, /topic=~"(.+?)"/g);
    const matched = ALL_TOPICS.filter(({ name }) => new RegExp(`^${urgent}$`).test(name));
    expect(matched).toHaveLength(urgent!.split('|').length);
  });

  it('scrape, miss and show every service', () => {
    const { scrape_configs } = readYaml('deploy/prometheus/prometheus.yml') as any;
    expect(scrape_configs[0].dns_sd_configs[0].names.sort()).toEqual(SERVICES);
    expect(captured(queries, /"service", "(\w+)"/g)).toEqual(SERVICES);
    expect(captured(DASHBOARD_QUERIES.join(), /service="(\w+)"/g)).toEqual(SERVICES);
  });

  it('have a unit test that fires each alert, and a line in the manual', () => {
    const { tests } = readYaml('deploy/prometheus/rules.test.yml') as any;
    const fired = tests
      .flatMap((test: any) => test.alert_rule_test)
      .filter((check: any) => check.exp_alerts.length > 0)
      .map((check: any) => check.alertname);
    const alerts = new Set(RULES.map(({ alert }) => alert));
    expect(new Set(fired)).toEqual(alerts);
    expect(new Set(captured(readText('docs/deploying.md'), /`(Hearthwatch\w+)`/g))).toEqual(alerts);
  });

  it('use the data source that is provisioned', () => {
    const { datasources } = readYaml(
      'deploy/grafana/provisioning/datasources/prometheus.yml',
    ) as any;
    const used = new Set(PANELS.map(({ datasource }) => datasource.uid));
    expect([...used]).toEqual([datasources[0].uid]);
  });
});
