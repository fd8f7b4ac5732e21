package dev.latchkey.server.backoffice.licensing;

import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * Which trials to list, as a query gives it.
 *
 * @param status a {@link Status}
 * @param product a product's id
 * @param device any part of the device's name, its whole id, or the trial's id
 * @param from the first day on which it may have begun
 * @param to the last
 * @param after where the page starts
 */
public record TrialFilter(
    @RestQuery @Nullable String status,
    @RestQuery @Nullable String product,
    @RestQuery @Nullable String device,
    @RestQuery @Nullable String from,
    @RestQuery @Nullable String to,
    @RestQuery @Nullable String after) {

  /** A trial is in one of the first four. */
  public enum Status {
    RUNNING,
    ENDED,
    SOLD,
    /** Its device activated a code that is no sale. */
    ACTIVATED,
    /** Any but {@link #SOLD}. */
    UNSOLD
  }
}
