package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.values.TextValue;

/** The vendor's name for an application. Several products may unlock one app. */
public record AppId(String value) implements TextValue {}
