import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../../e2e/harness/serve.ts';
import { downloadList, LIMITS } from './download.ts';
import { openEntryReader } from './entry-reader.ts';

async function download(answer, limits = {}) {
  const server = await listen((_, response) => (answer.call ? answer(response) : response.end(answer)));
  onTestFinished(server.close);
  const { shards } = await downloadList(server.origin, new AbortController().signal, {
    ...LIMITS,
    ...limits,
  });
  return shards.flat().sort();
}

const BAD = ['a.example', 'b.example'];
const FORMATS = [
  ['an array', JSON.stringify(BAD, null, 2)],
  ['an array with a byte-order mark and escapes', '\ufeff["https:\\/\\/a.example\\/","\\u0062.example"]\r\n'],
  [
    'an object that lists good sites too',
    JSON.stringify({ version: 2, whitelist: ['good.example'], blacklist: BAD, fuzzylist: ['fine.example'] }),
  ],
  ['an object with a nested one', JSON.stringify({ old: { blocklist: ['no.example'] }, blocklist: BAD })],
  ['lines', '# Phishing\r\n\r\na.example\r\nb.example # since May'],
  ['a hosts file', '0.0.0.0 a.example\n127.0.0.1\tb.example\n'],
];

test.each(FORMATS)('%s is read', async (_, text) => expect(await download(text)).toEqual(BAD));

test.each(FORMATS)('%s reads the same however it is cut into pieces', (_, text) => {
  const entriesOf = (pieces) => {
    const reader = openEntryReader();
    return [...pieces.flatMap(reader.read), ...reader.end()];
  };
  expect(entriesOf([...text])).toEqual(entriesOf([text]));
});

test('a few entries that name no site are passed over', async () => {
  expect(await download(JSON.stringify([...BAD, 'localhost', 7, null]))).toEqual(BAD);
});

function endless(response) {
  const write = () => response.destroyed || response.write('"a.example",'.repeat(1_000), write);
  response.write('[', write);
}

test.each([
  ['is empty', '', 'not a list of sites'],
  ['is an empty array', '[]', 'not a list of sites'],
  ['is a web page', '<!doctype html>\n<title>Log in</title>\nwifi.example\n', 'not a list of sites'],
  ['is an error in JSON', '{"message":"limit.exceeded"}', 'not a list of sites'],
  ['ends between entries', '["a.example",', 'cut short'],
  ['ends inside an entry', '["a.example","b.exa', 'cut short'],
  ['closes the wrong bracket', '["a.example"}', 'malformed'],
  ['has a broken escape', '["a.example","\\x"]', 'malformed'],
  ['nests without end', '['.repeat(100_000), 'malformed'],
  ['is one endless line', 'a'.repeat(100_000), 'malformed'],
  ['is missing', (response) => response.writeHead(404).end('a.example'), 'status 404'],
  ['loses its connection', (response) => response.write('a.example\n', () => response.destroy()), 'reached'],
  ['stalls', (response) => response.write('a.example\n'), 'took too long', { milliseconds: 50 }],
  ['has too many bytes', endless, 'over 0.1 MB', { bytes: 100_000 }],
  ['has too many sites', endless, 'over 5,000 sites', { domains: 5_000 }],
])('a list that %s is refused with the cause', async (_, answer, cause, limits) => {
  await expect(download(answer, limits)).rejects.toThrow(cause);
});
