package dev.latchkey.server.sales.catalog.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.catalog.ProductId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A product's {@code change} on the wire. */
public record LicenseChangeBody(
    @Nullable List<String> of,
    @Nullable String term,
    @Nullable String updates,
    @Nullable Integer seats,
    @Nullable String becomes,
    @Nullable Boolean perSeat) {
  static LicenseChangeBody of(LicenseChange change) {
    return new LicenseChangeBody(
        change.of().stream().map(ProductId::value).toList(),
        Objects.toString(change.term(), null),
        Objects.toString(change.updates(), null),
        change.seats() == 0 ? null : change.seats(),
        change.becomes() == null ? null : change.becomes().value(),
        change.perSeat() ? true : null);
  }

  LicenseChange checked() {
    LicenseChange change =
        new LicenseChange(
            Fields.list("change.of", of, 100).stream()
                .map(id -> new ProductId(Fields.id("change.of", id)))
                .distinct()
                .toList(),
            LicenseTermsBody.period("change.term", term),
            LicenseTermsBody.period("change.updates", updates),
            Fields.number("change.seats", requireNonNullElse(seats, 0), 0, 999),
            becomes == null ? null : new ProductId(Fields.id("change.becomes", becomes)),
            Boolean.TRUE.equals(perSeat),
            null);
    if (change.of().isEmpty()) {
      throw Refusal.invalidField("change.of", "change_of");
    }
    if (term == null && updates == null && change.seats() == 0 && becomes == null) {
      throw Refusal.invalid("change_empty").at("change.term");
    }
    if (change.perSeat() && change.seats() > 0) {
      throw Refusal.invalid("change_per_seat").at("change.perSeat");
    }
    return change;
  }
}
