package dev.latchkey.server.services.webhooks;

import java.time.Instant;

/**
 * Something that has happened.
 *
 * @param type what
 * @param cause tells it from others of its type, and is the same whenever its step is repeated
 * @param at when
 * @param data the details
 */
public record Event(EventType type, String cause, Instant at, Payload data) {}
