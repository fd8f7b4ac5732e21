/**
 * The outside world of the demo and of the tests: a payment gateway, a mailbox and a second
 * computer, all on loopback. It shares no code with the server, so it can catch the server's
 * mistakes.
 */
@NullMarked
package dev.latchkey.sandbox;

import org.jspecify.annotations.NullMarked;
