package dev.latchkey.server.backoffice.licensing;

import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * Which licenses to list, as a query gives it.
 *
 * @param status a {@link Status}
 * @param product a product's id
 * @param email any part of the owner's address
 * @param date {@code term}, {@code updates} or {@code subscription}: what ends on the days
 * @param from the first day; that of issue unless {@code date} is given
 * @param to the last day
 * @param after where the page starts
 */
public record LicenseFilter(
    @RestQuery @Nullable String status,
    @RestQuery @Nullable String product,
    @RestQuery @Nullable String email,
    @RestQuery @Nullable String date,
    @RestQuery @Nullable String from,
    @RestQuery @Nullable String to,
    @RestQuery @Nullable String after) {

  /** What a license can be filtered by. */
  public enum Status {
    ACTIVE,
    /** Its term is over, even if a grace period still runs. */
    EXPIRED,
    SUSPENDED,
    REVOKED,
    SHARED
  }
}
