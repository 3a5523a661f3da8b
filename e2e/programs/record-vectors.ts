import { collectAnswers, writeVectors } from './conformance/answers.ts';
import { FAMILIES } from './conformance/cases.ts';
import { DEPLOYED_LIGHTHOUSE, deployedLighthouse, sha256 } from './load.ts';

const program = deployedLighthouse();
if (!program || sha256(program) !== DEPLOYED_LIGHTHOUSE.sha256) {
  console.error('Set LIGHTHOUSE_SO to the deployed program. "npm run lighthouse:dump -- URL" saves it.');
  process.exit(1);
}

for (const family of FAMILIES) {
  const answers = await collectAnswers(program, family);
  writeVectors(family, answers);
  console.log(
    `${family}: ${answers.length} cases, ${answers.filter((line) => /^\d+ ok/.test(line)).length} pass`,
  );
}
