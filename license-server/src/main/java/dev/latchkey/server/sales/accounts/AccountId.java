package dev.latchkey.server.sales.accounts;

import dev.latchkey.server.platform.values.TextValue;

/** An account's id. It is no secret, and signs nobody in. */
public record AccountId(String value) implements TextValue {}
