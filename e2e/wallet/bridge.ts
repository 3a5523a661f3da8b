import { FROM_WALLET, TO_WALLET } from './protocol.ts';
import { runtime } from './runtime.ts';

window.addEventListener('message', async ({ source, data }) => {
  if (source !== window || data?.channel !== TO_WALLET) return;
  const { channel: _, id, ...call } = data;
  const reply = await runtime.sendMessage(call).catch((error) => ({ error: { message: String(error) } }));
  window.postMessage({ channel: FROM_WALLET, id, reply }, '*');
});
