package dev.latchkey.server.goods.jobs.runs;

import dev.latchkey.server.platform.values.TextValue;

/** A job's id. It is no secret. */
public record JobId(String value) implements TextValue {}
