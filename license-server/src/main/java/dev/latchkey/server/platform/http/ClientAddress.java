package dev.latchkey.server.platform.http;

import dev.latchkey.server.platform.values.TextValue;

/** Who is calling, for rate limits: an IPv4 address, or the /64 network of an IPv6 one. */
public record ClientAddress(String value) implements TextValue {}
