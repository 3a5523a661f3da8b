import { defineBackground } from 'wxt/utils/define-background';
import { startWorker } from '../src/requests/worker.ts';

export default defineBackground(startWorker);
