package dev.latchkey.embeddedstore.tables;

import de.bwaldvogel.mongo.bson.BsonRegularExpression;
import de.bwaldvogel.mongo.bson.Document;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The fields that a filter ties to one string, to one of several, or to a string's start: what an
 * index can serve.
 */
public final class EqualityFilter {
  /** A regular expression that is an anchor and plain text, with its punctuation escaped. */
  private static final Pattern LITERAL_START =
      Pattern.compile("\\^(?:\\p{Alnum}|\\\\\\p{Punct})++");

  private final Map<String, List<String>> keysByField = new HashMap<>();
  private final Map<String, String> startsByField = new HashMap<>();

  public EqualityFilter(Document filter) {
    collect(filter);
  }

  Optional<List<String>> keysFor(String field) {
    return Optional.ofNullable(keysByField.get(field));
  }

  /** What the keys of this field begin with. */
  Optional<String> startFor(String field) {
    return Optional.ofNullable(startsByField.get(field));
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
          } else if (condition instanceof BsonRegularExpression regex) {
            noteStart(field, regex);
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

  private void noteStart(String field, BsonRegularExpression regex) {
    if (Objects.requireNonNullElse(regex.getOptions(), "").isEmpty()
        && LITERAL_START.matcher(regex.getPattern()).matches()) {
      String start = regex.getPattern().substring(1).replaceAll("\\\\(.)", "$1");
      startsByField.putIfAbsent(field, KeyEncoder.startOf(start));
    }
  }

  private void tie(String field, List<?> strings) {
    keysByField.putIfAbsent(field, strings.stream().map(KeyEncoder::of).toList());
  }
}
