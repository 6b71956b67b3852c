export type RefusalCode =
  | 'unknown-topic'
  | 'forbidden-topic'
  | 'unknown-home'
  | 'unknown-anchor'
  | 'unknown-watch'
  | 'retained'
  | 'too-large'
  | 'too-fast'
  | 'unreadable'
  | 'invalid';

/** Why a message, or a part of one, was not taken. Installers read it: it quotes no reading. */
export interface Refused {
  readonly code: RefusalCode;
  readonly reason: string;
}

export const MAX_PAYLOAD_BYTES = 256 * 1024;

export function tooLarge(bytes: number): Refused {
  return {
    code: 'too-large',
    reason: `payload: ${bytes} bytes is over the limit of ${MAX_PAYLOAD_BYTES}`,
  };
}
