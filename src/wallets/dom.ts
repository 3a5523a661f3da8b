import { apply, bare, getterOf, unbind } from './built-ins.ts';

/** The DOM's built-ins, taken before the page runs. See built-ins.ts. */

const NativeCustomEvent = CustomEvent;
const { addEventListener } = EventTarget.prototype;

const dispatch = unbind(EventTarget.prototype.dispatchEvent);
export const detailOf = getterOf<unknown>(CustomEvent.prototype, 'detail');
export const startTimer = /* @__PURE__ */ setTimeout.bind(globalThis) as (
  run: () => void,
  milliseconds: number,
) => void;
export const soon = /* @__PURE__ */ queueMicrotask.bind(globalThis);

export function listen(target: EventTarget, type: string, listener: (event: Event) => void): void {
  apply(addEventListener, target, [type, listener, bare({ capture: true, passive: true })]);
}

/** Whether a listener cancelled the event. */
export function emit(target: EventTarget, type: string, detail: unknown): boolean {
  return !dispatch(target, new NativeCustomEvent(type, bare({ detail, cancelable: true })));
}

/** Runs `attach` now and after each `document.open()`, which takes every listener off the window. */
export function keepAttached(attach: () => void): void {
  attach();
  new MutationObserver(attach).observe(document, { childList: true });
}
