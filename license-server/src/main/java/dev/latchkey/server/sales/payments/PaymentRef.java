package dev.latchkey.server.sales.payments;

import org.jspecify.annotations.Nullable;

/** One payment: by our reference, and by the gateway's handle if its start gave one. */
public record PaymentRef(String reference, @Nullable String handle) {}
