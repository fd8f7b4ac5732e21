package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.values.TextValue;

/** A quote's id. It is unguessable, since whoever has it can pay for a run on that text. */
public record QuoteId(String value) implements TextValue {}
