package dev.latchkey.server.backoffice.licensing;

import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * Which active devices to list, as a query gives it.
 *
 * @param app an app's id
 * @param product a product's id
 * @param version as the app reported it, or {@link #UNKNOWN}
 * @param platform likewise
 * @param after where the page starts
 */
public record DeviceFilter(
    @RestQuery @Nullable String app,
    @RestQuery @Nullable String product,
    @RestQuery @Nullable String version,
    @RestQuery @Nullable String platform,
    @RestQuery @Nullable String after) {
  /** Stands for a version or a platform that the app has not reported. */
  public static final String UNKNOWN = "unknown";
}
