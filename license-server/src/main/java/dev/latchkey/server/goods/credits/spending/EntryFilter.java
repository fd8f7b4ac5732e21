package dev.latchkey.server.goods.credits.spending;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.bson.conversions.Bson;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Which lines of a ledger to show, from a query string. Blank means any. */
public record EntryFilter(
    @RestQuery @Nullable String unit,
    @RestQuery @Nullable String kind,
    @RestQuery @Nullable String from,
    @RestQuery @Nullable String to,
    @RestQuery @Nullable String page) {
  public static List<String> kinds() {
    return Stream.of(LedgerEntry.Kind.values()).map(EnumNames::name).toList();
  }

  /** From 1. */
  public int pageNumber() {
    if (page == null || page.isBlank()) {
      return 1;
    }
    return Fields.number("page", page.matches("\\d{1,5}") ? Integer.parseInt(page) : 0, 1, 10_000);
  }

  /** The query string that asks for another page of the same lines. */
  public String queryString(int otherPage) {
    return "unit=%s&kind=%s&from=%s&to=%s&page=%s"
        .formatted(encoded(unit), encoded(kind), encoded(from), encoded(to), otherPage);
  }

  /** Holds and releases change no balance, and show only when asked for. */
  Bson toQuery(ZoneId zone) {
    LocalDate first = Fields.optionalDay("from", from);
    LocalDate last = Fields.optionalDay("to", to);
    return Filters.and(
        unit == null || unit.isBlank()
            ? Filters.empty()
            : Filters.eq("unit", Fields.id("unit", unit)),
        kind == null || kind.isBlank()
            ? Filters.nin("kind", LedgerEntry.Kind.HOLD, LedgerEntry.Kind.RELEASE)
            : Filters.eq("kind", EnumNames.parse("kind", LedgerEntry.Kind.class, kind)),
        first == null ? Filters.empty() : Filters.gte("at", first.atStartOfDay(zone).toInstant()),
        last == null
            ? Filters.empty()
            : Filters.lt("at", last.plusDays(1).atStartOfDay(zone).toInstant()));
  }

  private static String encoded(@Nullable String value) {
    return URLEncoder.encode(requireNonNullElse(value, ""), UTF_8);
  }
}
