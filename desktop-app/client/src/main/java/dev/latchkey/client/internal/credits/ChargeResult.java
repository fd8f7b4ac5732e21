package dev.latchkey.client.internal.credits;

import java.util.OptionalLong;

/**
 * How a spend or a hold ended.
 *
 * @param available the balance after it; empty if the server has not been reached
 */
public record ChargeResult(long credits, OptionalLong available) {}
