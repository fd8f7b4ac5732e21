package dev.latchkey.server.backoffice.licensing;

import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * Which customers to list, as a query gives it.
 *
 * @param email any part of the address
 * @param product the id of a product that they paid for or have a license of
 * @param after the address after which the page starts
 */
public record CustomerFilter(
    @RestQuery @Nullable String email,
    @RestQuery @Nullable String product,
    @RestQuery @Nullable String after) {}
