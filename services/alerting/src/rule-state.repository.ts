import { fromJson, toJson, type JsonValue } from '@bufbuild/protobuf';
import { Database } from '@hearthwatch/database';
import { CommandSchema, FindingSchema, PresenceSchema } from '@hearthwatch/events';
import type { HomeState, Outcome } from '@hearthwatch/rules';
import { Injectable } from '@nestjs/common';

export interface SavedRules {
  readonly home: string;
  readonly revision: number;
  readonly state: HomeState;
  readonly unsent: Outcome;
}

type StoredOutcome = Partial<Record<'findings' | 'presence' | 'commands', JsonValue[]>>;

function store({ findings, presence, commands }: Outcome): StoredOutcome {
  return {
    findings: findings.map((finding) => toJson(FindingSchema, finding)),
    presence: presence.map((event) => toJson(PresenceSchema, event)),
    commands: commands.map((command) => toJson(CommandSchema, command)),
  };
}

function restore({ findings = [], presence = [], commands = [] }: StoredOutcome): Outcome {
  const options = { ignoreUnknownFields: true };
  return {
    findings: findings.map((json) => fromJson(FindingSchema, json, options)),
    presence: presence.map((json) => fromJson(PresenceSchema, json, options)),
    commands: commands.map((json) => fromJson(CommandSchema, json, options)),
    mustSave: false,
  };
}

@Injectable()
export class RuleStateRepository {
  constructor(private readonly database: Database) {}

  async load(homes: string[]): Promise<Map<string, SavedRules>> {
    const rows = await this.database.direct<Omit<SavedRules, 'unsent'> & { unsent: StoredOutcome }>`
      SELECT home_id AS home, revision, state, unsent FROM rule_states WHERE home_id = ANY(${homes})`;
    return new Map(rows.map((row) => [row.home, { ...row, unsent: restore(row.unsent) }]));
  }

  /** Gives the homes that were saved. One is missing if another instance has saved it meanwhile. */
  async save(states: readonly SavedRules[]): Promise<Set<string>> {
    const json = JSON.stringify(states.map((saved) => ({ ...saved, unsent: store(saved.unsent) })));
    const rows = await this.database.direct<{ home_id: string }>`
      INSERT INTO rule_states AS old (home_id, revision, state, unsent)
      SELECT * FROM jsonb_to_recordset(${json}::jsonb)
        AS new (home text, revision int, state jsonb, unsent jsonb)
      ON CONFLICT (home_id) DO UPDATE
        SET revision = excluded.revision, state = excluded.state, unsent = excluded.unsent
        WHERE old.revision = excluded.revision - 1
      RETURNING home_id`;
    return new Set(rows.map((row) => row.home_id));
  }

  async markSent(states: readonly SavedRules[]): Promise<void> {
    await this.database.direct`
      UPDATE rule_states SET unsent = '{}'
      FROM unnest(${states.map(({ home }) => home)}::text[],
                  ${states.map(({ revision }) => revision)}::int[]) AS sent (home, revision)
      WHERE home_id = sent.home AND rule_states.revision = sent.revision`;
  }
}
