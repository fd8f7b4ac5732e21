package dev.latchkey.server.backoffice.licensing;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Reads a list's filters from a query. A blank one counts as absent. */
final class Criteria {
  private Criteria() {}

  /** Days, both ends included. Either may be open. */
  record Days(Optional<LocalDate> from, Optional<LocalDate> to) {
    static Days parse(@Nullable String from, @Nullable String to) {
      LocalDate first = Fields.optionalDay("from", from);
      LocalDate last = Fields.optionalDay("to", to);
      if (first != null && last != null) {
        DateRange.requireOrdered(first, last);
      }
      return new Days(Optional.ofNullable(first), Optional.ofNullable(last));
    }

    static Days of(LocalDate from, LocalDate to) {
      return new Days(Optional.of(from), Optional.of(to));
    }

    boolean isOpen() {
      return from.isEmpty() && to.isEmpty();
    }

    /** For a field that holds a day, which it must have. */
    Bson containing(String field) {
      return all(
          List.of(
              Optional.of(Filters.gte(field, from.orElse(LocalDate.EPOCH))),
              to.map(day -> Filters.lte(field, day))));
    }
  }

  static boolean isGiven(@Nullable String value) {
    return value != null && !value.isBlank();
  }

  static Optional<String> text(String field, @Nullable String value) {
    return Optional.ofNullable(Fields.optionalText(field, value, Email.MAX_LENGTH))
        .map(String::strip);
  }

  static <E extends Enum<E>> Optional<E> choice(
      String field, Class<E> type, @Nullable String value) {
    return text(field, value).map(name -> EnumNames.parse(field, type, name));
  }

  /** A pattern for any part of an address, as addresses are stored. */
  static Optional<String> partOfEmail(@Nullable String typed) {
    return text("email", typed)
        .map(
            part ->
                Email.parse(part)
                    .map(Email::value)
                    .orElseGet(
                        () ->
                            Normalizer.normalize(part, Normalizer.Form.NFKC)
                                .replace('。', '.')
                                .toLowerCase(Locale.ROOT)))
        .map(Database::literally);
  }

  static Bson all(List<Optional<Bson>> conditions) {
    List<Bson> given = conditions.stream().flatMap(Optional::stream).toList();
    return given.isEmpty() ? Filters.empty() : Filters.and(given);
  }
}
