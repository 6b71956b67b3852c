import { Bus, type Assignment } from '@hearthwatch/bus';
import { topics, type Finding, type HomeEvent } from '@hearthwatch/events';
import type { KnownHome } from '@hearthwatch/pipeline';
import { emptyOutcome, HomeRules, isEmpty, type Outcome, type Step } from '@hearthwatch/rules';
import { Clock, HomeDirectory, inSlices, Logger } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { RuleStateRepository } from './rule-state.repository.js';

export const RULES_GROUP = 'alerting-rules';
/** The most that a crash loses of what changes quietly: baselines, and how long a silence is. */
const SAVE_EVERY_MS = 60_000;
const TICKED_AT_ONCE = 250;

interface WatchedHome {
  rules: HomeRules;
  revision: number;
  /** Found, and not yet saved or published. */
  outcome: Outcome;
  saveAtMs: number;
}

function isCall({ kind }: Finding): boolean {
  return kind === 'sos' || kind === 'fall';
}

function hasAnything(outcome: Outcome): boolean {
  return outcome.mustSave || !isEmpty(outcome);
}

function cannotWait({ findings, commands, mustSave }: Outcome): boolean {
  return mustSave || findings.length + commands.length > 0;
}

/**
 * Runs the rules of the homes that this instance owns. What they find is saved with their state
 * before it is published, so a crash at any point neither loses an incident nor starts it twice.
 */
@Injectable()
export class RulesService {
  private readonly watched = new Map<string, WatchedHome>();
  private readonly inTurn = pLimit(1);
  private generation = 0;
  private isClosing = false;

  constructor(
    private readonly homes: HomeDirectory,
    private readonly repository: RuleStateRepository,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  /**
   * Resolves once all that rests on the events is saved, but for comings and goings, which wait for
   * the next tick. Events of unknown homes are passed over.
   */
  handle<T extends HomeEvent>(
    events: readonly T[],
    apply: (rules: HomeRules, event: T, step: Step) => void,
  ): Promise<void> {
    const ids = new Set(events.map(({ home }) => home));
    const homes = [...ids].flatMap((id) => this.homes.get(id) ?? []);
    return this.step(homes, this.isClosing ? hasAnything : cannotWait, (nowMs) => {
      for (const event of events) {
        const home = this.watched.get(event.home);
        if (home) apply(home.rules, event, { nowMs, outcome: home.outcome });
      }
    });
  }

  async onTick(): Promise<void> {
    await inSlices(this.ownHomes(), TICKED_AT_ONCE, (homes) => this.tick(homes));
    await this.saveAll();
  }

  /** There will be no next tick. What fails to be saved is found again from later positions. */
  async close(): Promise<void> {
    this.isClosing = true;
    await this.step(
      this.ownHomes().filter(({ home }) => this.watched.has(home.id)),
      hasAnything,
      () => undefined,
    ).catch(() => undefined);
  }

  /** Positions wait while state is saved, so all that is in no hurry is saved together. */
  private saveAll(): Promise<void> {
    const changed = this.ownHomes().filter(({ home }) => {
      const watched = this.watched.get(home.id);
      return watched && (!isEmpty(watched.outcome) || this.clock.nowMs() >= watched.saveAtMs);
    });
    return this.step(
      changed,
      () => true,
      () => undefined,
    );
  }

  private ownHomes(): KnownHome[] {
    const assignment = this.bus.assignment(RULES_GROUP);
    return [...this.homes.all()].filter(({ home }) => assignment.owns(home.id));
  }

  private tick(homes: readonly KnownHome[]): Promise<void> {
    return this.step(homes, cannotWait, (nowMs, { current }) => {
      for (const { home } of homes) {
        const watched = this.watched.get(home.id);
        try {
          watched?.rules.onTick({ nowMs, outcome: watched.outcome }, current);
        } catch (error) {
          this.logger.error('The rules of a home failed', error, { home: home.id });
        }
      }
    });
  }

  private step(
    homes: readonly KnownHome[],
    isDue: (outcome: Outcome) => boolean,
    work: (nowMs: number, assignment: Assignment) => void,
  ): Promise<void> {
    return this.inTurn(async () => {
      const assignment = this.bus.assignment(RULES_GROUP);
      if (assignment.generation !== this.generation) await this.startOver(assignment);
      let lost: string[];
      try {
        await this.prepare(homes);
        work(this.clock.nowMs(), assignment);
        lost = await this.commit(homes, isDue);
      } catch (error) {
        // Memory may now be ahead of the database, which is the one to believe.
        for (const { home } of homes) this.watched.delete(home.id);
        throw error;
      }
      for (const id of lost) this.watched.delete(id);
      if (lost.length > 0) throw new Error('Another instance changed the rule state');
    });
  }

  /** Another instance may have worked on our homes. If it has, their revisions refuse this save. */
  private async startOver({ generation }: Assignment): Promise<void> {
    this.generation = generation;
    try {
      await this.commit([...this.homes.all()], hasAnything);
    } finally {
      this.watched.clear();
    }
  }

  /** Loads the homes that are new to us, and carries edited ones over to their new document. */
  private async prepare(homes: readonly KnownHome[]): Promise<void> {
    const missing = homes.map(({ home }) => home.id).filter((id) => !this.watched.has(id));
    const saved = missing.length > 0 ? await this.repository.load(missing) : undefined;
    const nowMs = this.clock.nowMs();
    for (const { home: offered } of homes) {
      // The home may have been edited again while this step waited its turn.
      const home = this.homes.get(offered.id)?.home ?? offered;
      const watched = this.watched.get(home.id);
      if (watched?.rules.home === home) continue;
      const last = saved?.get(home.id);
      const outcome = watched?.outcome ?? last?.unsent ?? emptyOutcome();
      const state = watched?.rules.state ?? last?.state;
      const revision = watched?.revision ?? last?.revision ?? 0;
      const rules = new HomeRules(home, state, { nowMs, outcome });
      // At random, so that homes which were loaded together are not saved together ever after.
      const saveAtMs = nowMs + Math.random() * SAVE_EVERY_MS;
      this.watched.set(home.id, { rules, revision, outcome, saveAtMs });
    }
  }

  /** Gives the homes that another instance has saved meanwhile. */
  private async commit(
    homes: readonly KnownHome[],
    isDue: (outcome: Outcome) => boolean,
  ): Promise<string[]> {
    const changes = homes.flatMap(({ home: { id } }) => {
      const watched = this.watched.get(id);
      if (!watched || !isDue(watched.outcome)) return [];
      watched.saveAtMs = this.clock.nowMs() + SAVE_EVERY_MS;
      const unsent = watched.outcome;
      watched.outcome = emptyOutcome();
      return [{ home: id, revision: ++watched.revision, state: watched.rules.state, unsent }];
    });
    if (changes.length === 0) return [];

    const savedHomes = await this.repository.save(changes);
    const saved = changes.filter(({ home }) => savedHomes.has(home));
    const findings = saved.flatMap(({ unsent }) => unsent.findings);
    const presence = saved.flatMap(({ unsent }) => unsent.presence);
    const commands = saved.flatMap(({ unsent }) => unsent.commands);
    await Promise.all([
      this.bus.publish(topics.commands, commands),
      this.bus.publish(topics.calls, findings.filter(isCall)),
      this.bus.publish(
        topics.findings,
        findings.filter((finding) => !isCall(finding)),
      ),
      this.bus.publish(topics.presence, presence),
    ]);
    const sent = saved.filter(({ unsent }) => !isEmpty(unsent));
    if (sent.length > 0) await this.repository.markSent(sent);
    return changes.map(({ home }) => home).filter((home) => !savedHomes.has(home));
  }
}
