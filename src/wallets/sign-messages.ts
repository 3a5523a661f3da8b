import type { Crossing } from '../protocol/page-channel.ts';
import type { UntrustedPageMessage } from '../protocol/page-messages.ts';
import { foreignTo, signInDomainOf } from '../protocol/sign-in.ts';
import { bare, each, freeze, isObject, type List, list, map, push, shielded, toText } from './built-ins.ts';
import { type Bytes, readBytes, readingsOfText, toUint8Array } from './bytes.ts';
import { refuseUnreadable, unreadable } from './errors.ts';
import { issuePasses, spendPasses } from './passes.ts';
import type { Handler } from './patch.ts';
import { refusal } from './sign-transactions.ts';
import type { Invoke, Signer } from './signer.ts';
import { looksLikeMessage } from './wire-shape.ts';

/** Something about a message that the worker must hear of. An ordinary message raises none. */
type Concern = Extract<Crossing<UntrustedPageMessage>, { type: 'sign-message' | 'sign-in' | 'check-site' }>;

/** Copies the parts of a call that the page could change later, and notes any concern. */
export type Inspector = Readonly<{
  message(value: unknown): unknown;
  signIn(input: unknown): unknown;
  bytes(message: Bytes): void;
  domain(domain: string): void;
}>;

/** `origin` and not `location`, as a blank frame has only the former. */
const isForeign = foreignTo(globalThis.origin);

function inspector(wallet: string, concerns: List<Concern>): Inspector {
  const checkDomain = (domain: string): void => {
    if (isForeign(domain)) push(concerns, { type: 'sign-in', wallet, domain });
  };
  const checkBytes = (message: Bytes): void => {
    if (looksLikeMessage(message)) push(concerns, { type: 'sign-message', wallet, message });
    checkDomain(signInDomainOf(message));
  };
  return {
    bytes: checkBytes,
    domain: checkDomain,
    message(value) {
      if (typeof value === 'string') {
        each(readingsOfText(value), checkBytes);
        return value;
      }
      const bytes = readBytes(value) ?? unreadable('The message is neither bytes nor text.');
      checkBytes(bytes);
      return toUint8Array(bytes);
    },
    signIn(input) {
      if (!isObject(input)) return input;
      const copy: { domain?: unknown } = bare({ ...input });
      if (copy.domain) {
        copy.domain = toText(copy.domain);
        checkDomain(copy.domain as string);
      }
      return freeze(copy);
    },
  };
}

/** With no phishing list on, an ordinary message goes to the wallet in the same tick, and the worker never hears of it. */
export function messageHandler(
  signer: Signer,
  copyArguments: (args: ArrayLike<unknown>, inspect: Inspector) => ArrayLike<unknown>,
): Handler {
  return (invoke, args) => {
    const concerns = list<Concern>();
    let copies: ArrayLike<unknown>;
    try {
      copies = copyArguments(args, inspector(signer.name, concerns));
    } catch (cause) {
      return refuseUnreadable(signer, cause, () => invoke(args));
    }
    if (signer.channel.mayBeListed()) push(concerns, { type: 'check-site', wallet: signer.name });
    return concerns.length === 0 ? invoke(copies) : askFirst(signer, concerns, invoke, copies);
  };
}

function subjectOf(concern: Concern): string {
  if (concern.type === 'check-site') return concern.type;
  return `${concern.type} ${concern.type === 'sign-in' ? concern.domain : concern.message}`;
}

async function askFirst(
  signer: Signer,
  concerns: List<Concern>,
  invoke: Invoke,
  args: ArrayLike<unknown>,
): Promise<unknown> {
  const subjects = map(concerns, subjectOf);
  if (spendPasses(subjects, 'sign', invoke)) return shielded(invoke(args));
  for (let index = 0; index < concerns.length; index++) {
    const answer = await signer.channel.ask(concerns[index] as Concern);
    if (answer.type !== 'pass') throw refusal(answer);
  }
  const revoke = issuePasses(subjects, 'sign', invoke);
  try {
    return await shielded(invoke(args));
  } finally {
    revoke();
  }
}
