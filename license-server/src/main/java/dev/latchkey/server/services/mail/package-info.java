/** Mail, through a durable queue: callers never wait for the mail server. */
@NullMarked
package dev.latchkey.server.services.mail;

import org.jspecify.annotations.NullMarked;
