import { Bus, type Assignment } from '@hearthwatch/bus';
import { topics, type HomeEvent } from '@hearthwatch/events';
import type { Home } from '@hearthwatch/home';
import {
  callsForHelp,
  emptyOutcome,
  HomeRules,
  isEmpty,
  type Outcome,
  type Step,
} from '@hearthwatch/rules';
import { Clock, HomeDirectory, inSlices, Logger } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { RuleStateRepository, type SavedRules } from './rule-state.repository.js';

export const RULES_GROUP = 'alerting-rules';
/** The most that a crash loses of what changes quietly: baselines, and how long a silence is. */
const SAVE_EVERY_MS = 60_000;
const TICKED_AT_ONCE = 250;

interface WatchedHome {
  readonly id: string;
  readonly rules: HomeRules;
  revision: number;
  /** Found, and not yet saved or published. */
  outcome: Outcome;
  saveAtMs: number;
}

type IsDue = (home: WatchedHome) => boolean;

function hasAnything({ outcome }: WatchedHome): boolean {
  return outcome.mustSave || !isEmpty(outcome);
}

function cannotWait({ outcome: { findings, commands, mustSave } }: WatchedHome): boolean {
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
    private readonly homes: HomeDirectory<Home>,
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
    const ids = new Set<string>();
    for (const { home } of events) ids.add(home);
    return this.step([...ids], this.isClosing ? hasAnything : cannotWait, (_, nowMs) => {
      for (const event of events) {
        const home = this.watched.get(event.home);
        if (home) apply(home.rules, event, { nowMs, outcome: home.outcome });
      }
    });
  }

  async onTick(): Promise<void> {
    const assignment = this.bus.assignment(RULES_GROUP);
    const own = this.homes.ids().filter((id) => assignment.owns(id));
    await inSlices(own, TICKED_AT_ONCE, (ids) => this.tick(ids));
    // Positions wait while state is saved, so all that is in no hurry is saved together.
    const nowMs = this.clock.nowMs();
    await this.save((home) => hasAnything(home) || nowMs >= home.saveAtMs);
  }

  /** There will be no next tick. What fails to be saved is found again from later positions. */
  async close(): Promise<void> {
    this.isClosing = true;
    // After the steps that are under way, which would leave comings and goings for a tick.
    await this.inTurn(() => undefined);
    await this.save(hasAnything).catch(() => undefined);
  }

  private save(isDue: IsDue): Promise<void> {
    const assignment = this.bus.assignment(RULES_GROUP);
    const due = [...this.watched.values()].filter(
      (home) => isDue(home) && assignment.owns(home.id),
    );
    return this.step(
      due.map(({ id }) => id),
      isDue,
    );
  }

  private tick(ids: readonly string[]): Promise<void> {
    return this.step(ids, cannotWait, (homes, nowMs, { current }) => {
      for (const { id, rules, outcome } of homes) {
        try {
          rules.onTick({ nowMs, outcome }, current);
        } catch (error) {
          this.logger.error('The rules of a home failed', error, { home: id });
        }
      }
    });
  }

  private step(
    ids: readonly string[],
    isDue: IsDue,
    work?: (homes: readonly WatchedHome[], nowMs: number, assignment: Assignment) => void,
  ): Promise<void> {
    return this.inTurn(async () => {
      const assignment = this.bus.assignment(RULES_GROUP);
      if (assignment.generation !== this.generation) await this.startOver(assignment);
      let lost: string[];
      try {
        const homes = await this.prepare(ids);
        work?.(homes, this.clock.nowMs(), assignment);
        lost = await this.commit(homes.filter(isDue));
      } catch (error) {
        // Memory may now be ahead of the database, which is the one to believe.
        for (const id of ids) this.watched.delete(id);
        throw error;
      }
      for (const id of lost) this.watched.delete(id);
      if (lost.length > 0) throw new Error('Another instance changed the rule state');
    });
  }

  /** Another instance may have worked on our homes. If it has, their revisions refuse this save. */
  private async startOver({ generation }: Assignment): Promise<void> {
    this.generation = generation;
    const homes = [...this.watched.values()];
    this.watched.clear();
    await this.commit(homes.filter((home) => hasAnything(home) && this.homes.get(home.id)));
  }

  /** Loads the homes that are new to us, carries edited ones over, and forgets deleted ones. */
  private async prepare(ids: readonly string[]): Promise<WatchedHome[]> {
    const missing = ids.filter((id) => !this.watched.has(id));
    const saved = missing.length > 0 ? await this.repository.load(missing) : undefined;
    const prepared: WatchedHome[] = [];
    for (const id of ids) {
      const home = this.homes.get(id);
      const watched = this.watched.get(id);
      if (!home) this.watched.delete(id);
      else if (watched?.rules.home === home) prepared.push(watched);
      else prepared.push(this.watch(home, watched ?? saved?.get(id)));
    }
    return prepared;
  }

  private watch(home: Home, earlier: WatchedHome | SavedRules | undefined): WatchedHome {
    const nowMs = this.clock.nowMs();
    const [state, outcome = emptyOutcome()] =
      earlier && 'rules' in earlier
        ? [earlier.rules.state, earlier.outcome]
        : [earlier?.state, earlier?.unsent];
    const watched = {
      id: home.id,
      rules: new HomeRules(home, state, { nowMs, outcome }),
      revision: earlier?.revision ?? 0,
      outcome,
      // At random, so that homes which were loaded together are not saved together ever after.
      saveAtMs: nowMs + Math.random() * SAVE_EVERY_MS,
    };
    this.watched.set(home.id, watched);
    return watched;
  }

  /** Gives the homes that another instance has saved meanwhile. */
  private async commit(homes: readonly WatchedHome[]): Promise<string[]> {
    const changes = homes.map((watched) => {
      watched.saveAtMs = this.clock.nowMs() + SAVE_EVERY_MS;
      const unsent = watched.outcome;
      watched.outcome = emptyOutcome();
      return { home: watched.id, revision: ++watched.revision, state: watched.rules.state, unsent };
    });
    if (changes.length === 0) return [];

    const savedHomes = await this.repository.save(changes);
    const saved = changes.filter(({ home }) => savedHomes.has(home));
    const findings = saved.flatMap(({ unsent }) => unsent.findings);
    const presence = saved.flatMap(({ unsent }) => unsent.presence);
    const commands = saved.flatMap(({ unsent }) => unsent.commands);
    await Promise.all([
      this.bus.publish(topics.commands, commands),
      this.bus.publish(
        topics.calls,
        findings.filter(({ kind }) => callsForHelp(kind)),
      ),
      this.bus.publish(
        topics.findings,
        findings.filter(({ kind }) => !callsForHelp(kind)),
      ),
      this.bus.publish(topics.presence, presence),
    ]);
    const sent = saved.filter(({ unsent }) => !isEmpty(unsent));
    if (sent.length > 0) await this.repository.markSent(sent);
    return changes.map(({ home }) => home).filter((home) => !savedHomes.has(home));
  }
}
