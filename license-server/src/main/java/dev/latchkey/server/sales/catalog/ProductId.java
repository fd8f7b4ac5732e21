package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.values.TextValue;

/** The vendor's name for a product. */
public record ProductId(String value) implements TextValue {}
