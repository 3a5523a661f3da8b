/** A relay opens one port for each call, named this and the call's id. It posts the message and gets the answer. */
export const CALL_PORT = 'call:';

/** The review window gets its screens through this port, and sends its decisions as single messages. */
export const SCREEN_PORT = 'screen';

/** A relay opens this port, and closes it, to have its tab's toolbar icon marked. */
export const MARK_PORT = 'mark';

/** The settings page opens this port to have every phishing list downloaded now. */
export const LISTS_PORT = 'lists';

/** In local storage: the origins whose tabs need another toolbar mark than the rest. */
export const MARKED_SITES = 'marked-sites';
