/** The libraries' words for storing a callable and for calling it later. */

/** Of Qt's `QObject`, of sigc++ and of Boost.Signals2. */
export const CONNECT = "connect";
/** sigc++ calls a signal's slots with this, as well as with `()`. */
export const EMIT = "emit";
/** Qt's older spelling: `connect(a, SIGNAL(changed()), b, SLOT(update()))`. */
export const QT_METHOD_MACROS: ReadonlySet<string> = new Set(["SIGNAL", "SLOT"]);
/** With these, Qt runs the slot later, from the event loop. */
export const QT_QUEUED_CONNECTIONS: ReadonlySet<string> = new Set(["QueuedConnection", "BlockingQueuedConnection"]);

/** `enable_shared_from_this` gives `this` with these. */
export const THIS_AS_OWNER: ReadonlySet<string> = new Set(["shared_from_this", "weak_from_this"]);
