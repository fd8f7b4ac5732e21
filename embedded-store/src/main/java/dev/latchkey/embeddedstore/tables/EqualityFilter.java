package dev.latchkey.embeddedstore.tables;

import de.bwaldvogel.mongo.bson.Document;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fields that a filter ties to one string, or to one of several: what an index can serve. */
public final class EqualityFilter {
  private final Map<String, List<String>> keysByField = new HashMap<>();

  public EqualityFilter(Document filter) {
    collect(filter);
  }

  Optional<List<String>> keysFor(String field) {
    return Optional.ofNullable(keysByField.get(field));
  }

  private void collect(Document filter) {
    filter.forEach(
        (field, condition) -> {
          if (field.equals("$and") && condition instanceof List<?> clauses) {
            for (Object clause : clauses) {
              if (clause instanceof Document nested) {
                collect(nested);
              }
            }
          } else if (condition instanceof String text) {
            tie(field, List.of(text));
          } else if (condition instanceof Document operators) {
            if (operators.get("$eq") instanceof String text) {
              tie(field, List.of(text));
            } else if (operators.get("$in") instanceof List<?> choices
                && choices.stream().allMatch(String.class::isInstance)) {
              tie(field, choices);
            }
          }
        });
  }

  private void tie(String field, List<?> strings) {
    keysByField.putIfAbsent(field, strings.stream().map(KeyEncoder::of).toList());
  }
}
