import {
  Database,
  hashSecret,
  lock,
  newSecret,
  type rows,
  type Transaction,
} from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { validate as isUuid } from 'uuid';
import { pageOf, type Page } from '../http/paging.js';
import { ApiProblem } from '../http/problem.js';
import { timePage } from '../http/time-pages.js';
import { AccessChanges } from './access-changes.js';
import { AccessSettings } from './access-settings.js';
import type { Caller } from './caller.js';
import { LoginThrottle } from './login-throttle.js';
import type { Login, NewToken, TokensQuery, TokenView } from './login.schemas.js';
import { hashPassword, verifyPassword } from './passwords.js';

const wrongLogin = (): ApiProblem => new ApiProblem(401, 'The email or the password is wrong.');

/** Trades passwords for tokens, and takes tokens back. */
@Injectable()
export class LoginsService {
  constructor(
    private readonly database: Database,
    private readonly throttle: LoginThrottle,
    private readonly changes: AccessChanges,
    private readonly settings: AccessSettings,
    private readonly clock: Clock,
  ) {}

  /** `onUser` hears whose account it is, whether or not the password is right. */
  async logIn(
    { email, password }: Login,
    address: string,
    onUser: (user: rows.User) => void,
  ): Promise<NewToken> {
    const user = await this.database.user.findUnique({ where: { email } });
    if (user) onUser(user);
    const hash = user?.disabled ? undefined : user?.passwordHash;
    const isRight = await this.throttle.attempt(email, address, () =>
      verifyPassword(password, hash),
    );
    if (!user || !isRight) throw wrongLogin();
    return this.whileUnchanged(user, (tx) => this.issue(tx, user.id, address));
  }

  /** The token in use may be the stolen one, so it goes with the rest and a new one is given. */
  async changePassword(
    id: string,
    current: string,
    password: string,
    address: string,
  ): Promise<NewToken> {
    const user = await this.database.user.findUnique({ where: { id } });
    if (!user) throw wrongLogin();
    const isRight = (): Promise<boolean> => verifyPassword(current, user.passwordHash);
    if (!(await this.throttle.attempt(user.email, address, isRight))) {
      throw ApiProblem.ofField(403, 'currentPassword', 'is wrong');
    }
    const passwordHash = await hashPassword(password);
    return this.whileUnchanged(user, async (tx) => {
      await tx.user.update({ where: { id }, data: { passwordHash } });
      await this.revokeAll(tx, id);
      return this.issue(tx, id, address);
    });
  }

  async list(
    { credential }: Caller,
    userId: string,
    { limit, cursor }: TokensQuery,
  ): Promise<Page<TokenView>> {
    const page = timePage('createdAt', 'desc', limit, cursor);
    const where = { ...page.where, userId, expiresAt: { gt: new Date(this.clock.nowMs()) } };
    return pageOf(
      await this.database.token.findMany({ ...page, where }),
      limit,
      ({ createdAt, id }) => [createdAt, id],
      ({ id, address, createdAt, expiresAt }) => ({
        id,
        address,
        createdAt: createdAt.toISOString(),
        expiresAt: expiresAt.toISOString(),
        current: credential.kind === 'login' && credential.id === id,
      }),
    );
  }

  async revoke(userId: string, id: string): Promise<void> {
    await this.database.$transaction(async (tx) => {
      const deleted =
        isUuid(id) && (await tx.token.deleteMany({ where: { id, userId } })).count > 0;
      if (!deleted) throw ApiProblem.notFound('token');
      await this.changes.note(tx, { action: 'token revoked', target: userId });
    });
  }

  async revokeAll(tx: Transaction, userId: string): Promise<void> {
    await tx.token.deleteMany({ where: { userId } });
    const tokensRevokedAt = new Date(this.clock.nowMs());
    await tx.user.update({ where: { id: userId }, data: { tokensRevokedAt } });
    await this.changes.note(tx, { action: 'all tokens revoked', target: userId });
  }

  /** A password takes a while to check, and may have been changed to shut this very caller out. */
  private whileUnchanged<T>(
    { id, passwordHash }: rows.User,
    work: (tx: Transaction) => Promise<T>,
  ): Promise<T> {
    return this.database.$transaction(async (tx) => {
      await lock(tx, 'userEdits');
      if (!(await tx.user.findUnique({ where: { id, passwordHash, disabled: false } })))
        throw wrongLogin();
      return work(tx);
    });
  }

  private async issue(tx: Transaction, userId: string, address: string): Promise<NewToken> {
    const createdAt = new Date(this.clock.nowMs());
    const expiresAt = new Date(createdAt.getTime() + this.settings.tokenLifeMs);
    const token = newSecret();
    await tx.token.deleteMany({ where: { userId, expiresAt: { lt: createdAt } } });
    await tx.token.create({
      data: { hash: hashSecret(token), userId, address, createdAt, expiresAt },
    });
    return { token, expiresAt: expiresAt.toISOString() };
  }
}
