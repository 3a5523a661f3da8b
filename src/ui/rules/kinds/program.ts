import { parseNumber } from '../../../settings/typed-number.ts';
import { InputFault } from '../../forms/fault.ts';
import { PROGRAM_BYTES, readDeploy } from '../read-deploy.ts';
import { ACCOUNT, type RuleKind } from '../rule-kind.ts';

export const program: RuleKind<'program'> = {
  title: 'Program unchanged',
  example: 'The program has not been redeployed. When it has, the review offers to accept the new deploy.',
  inputs: () => [
    { ...ACCOUNT, label: 'Program' },
    { name: 'deploySlot', label: 'Deploy slot', pinned: true, hint: 'Left empty, it is the latest deploy' },
  ],
  async build(entries) {
    const account = await entries.account(PROGRAM_BYTES);
    if (!account.executable) throw new InputFault('account', 'This account is not a program.');
    const deploy = await readDeploy(entries.chain, account);
    if (!deploy)
      throw new InputFault(
        'account',
        'This program is closed, or was not deployed with the upgradeable loader.',
      );
    const deploySlot = String(entries.optional('deploySlot', parseNumber) ?? deploy.slot);
    return { kind: 'program', program: account.address, programData: deploy.account.address, deploySlot };
  },
  draftOf: ({ program: account, deploySlot }) => ({ account, deploySlot }),
};
