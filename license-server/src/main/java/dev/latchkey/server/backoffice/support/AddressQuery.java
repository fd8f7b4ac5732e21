package dev.latchkey.server.backoffice.support;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Handle;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.bson.conversions.Bson;

/** Finds customers' addresses by their start: of orders, of licenses and of accounts. */
@Singleton
final class AddressQuery {
  /** How many addresses are compared with a whole one. */
  private static final int COMPARED = 50;

  private static final int BATCH = 100;

  private final List<Source> sources;

  /** An indexed field that holds addresses. */
  private record Source(MongoCollection<BsonDocument> documents, String field, Bson condition) {
    /** One address can fill a batch, as a reseller's does, so the next batch leaves it out. */
    void addStarting(String start, int limit, Set<String> found) {
      Bson starting = Filters.regex(field, "^" + Database.literally(start));
      int enough = found.size() + limit;
      List<String> batch;
      do {
        batch =
            documents
                .find(Filters.and(starting, condition, Filters.nin(field, found)))
                .projection(Projections.include(field))
                .limit(BATCH)
                .map(this::addressIn)
                .into(new ArrayList<>());
        found.addAll(batch);
      } while (batch.size() == BATCH && found.size() < enough);
    }

    private String addressIn(BsonValue document) {
      BsonValue value = document;
      for (String name : List.of(field.split("\\.", -1))) {
        value = requireNonNull(value.asDocument().get(name));
      }
      return value.asString().getValue();
    }
  }

  AddressQuery(Database database) {
    sources =
        List.of(
            new Source(database.collection("orders", BsonDocument.class), "email", Filters.empty()),
            new Source(
                database.collection("licenses", BsonDocument.class), "owner", Filters.empty()),
            new Source(
                database.collection("accounts", BsonDocument.class),
                "handle.name",
                Filters.eq("handle.kind", Handle.Kind.EMAIL)));
  }

  /** In alphabetical order. */
  List<Email> starting(String start, int limit) {
    return someStarting(start, limit)
        .sorted(Comparator.comparing(Email::value))
        .limit(limit)
        .toList();
  }

  /** The others with the same name before the @, the likeliest slips of the hand first. */
  List<Email> resembling(Email address, int limit) {
    int domainAt = address.value().indexOf('@') + 1;
    // Under a name such as "info", the first letter keeps a mistyped domain among those compared.
    return Stream.of(domainAt + 1, domainAt)
        .flatMap(end -> someStarting(address.value().substring(0, end), COMPARED))
        .distinct()
        .filter(other -> !other.equals(address))
        .sorted(
            Comparator.comparingInt((Email other) -> difference(other.domain(), address.domain()))
                .thenComparing(Email::value))
        .limit(limit)
        .toList();
  }

  private Stream<Email> someStarting(String start, int limit) {
    Set<String> found = new LinkedHashSet<>();
    sources.forEach(source -> source.addStarting(start, limit, found));
    return found.stream().map(Email::new).filter(Email::takesMail);
  }

  /** How many characters lie between what two texts share at their start and at their end. */
  private static int difference(String one, String other) {
    int shorter = Math.min(one.length(), other.length());
    int head = 0;
    while (head < shorter && one.charAt(head) == other.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && one.charAt(one.length() - 1 - tail) == other.charAt(other.length() - 1 - tail)) {
      tail++;
    }
    return Math.max(one.length(), other.length()) - head - tail;
  }
}
