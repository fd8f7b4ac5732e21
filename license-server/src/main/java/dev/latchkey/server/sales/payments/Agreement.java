package dev.latchkey.server.sales.payments;

import java.time.Instant;

/**
 * A subscription that a gateway renews by itself: its id there, and how far one payment reaches.
 */
public record Agreement(String id, Instant periodEnd) {}
