package dev.latchkey.server.backoffice.licensing;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import dev.latchkey.server.platform.errors.Refusal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * Pages through a collection, the latest first. A page starts after a time and an id, so new
 * records do not shift it.
 */
record Pager<T>(
    MongoCollection<T> collection,
    String timeField,
    Function<T, Instant> timeOf,
    Function<T, String> idOf) {
  private static final Pattern POSITION = Pattern.compile("(\\d{1,15})_(.{1,200})");

  /** With the number of all that match. */
  Listing<T> page(Bson wanted, @Nullable String after) {
    List<T> found = read(wanted, after);
    boolean more = found.size() > Listing.PAGE;
    return new Listing<>(
        more ? found.subList(0, Listing.PAGE) : found,
        more || Criteria.isGiven(after) ? collection.countDocuments(wanted) : found.size(),
        more ? positionOf(found.get(Listing.PAGE - 1)) : null);
  }

  /** One more than a page, if there are as many. */
  List<T> read(Bson wanted, @Nullable String after) {
    return collection
        .find(Criteria.isGiven(after) ? Filters.and(after(requireNonNull(after)), wanted) : wanted)
        .sort(Sorts.descending(timeField, "_id"))
        .limit(Listing.PAGE + 1)
        .into(new ArrayList<>());
  }

  String positionOf(T item) {
    return timeOf.apply(item).toEpochMilli() + "_" + idOf.apply(item);
  }

  private Bson after(String position) {
    Matcher parts = POSITION.matcher(position);
    if (!parts.matches()) {
      throw Refusal.invalidField("after", "position");
    }
    Instant time = Instant.ofEpochMilli(Long.parseLong(parts.group(1)));
    return Filters.and(
        Filters.lte(timeField, time),
        Filters.or(Filters.lt(timeField, time), Filters.lt("_id", parts.group(2))));
  }
}
