package dev.latchkey.embeddedstore.tables;

import de.bwaldvogel.mongo.bson.Document;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which keys an index holds for a document, and under which of them a filter's matches lie. */
public record IndexSpec(String name, List<String> fields, Kind kind) {
  public enum Kind {
    /** Counts a missing field as null. */
    UNIQUE,
    /** Leaves out documents that have none of the fields. */
    SPARSE_UNIQUE,
    /** Serves only strings, so leaves out documents with no string in the first field. */
    LOOKUP;

    public static Kind of(boolean unique, boolean sparse) {
      if (!unique) {
        return LOOKUP;
      }
      return sparse ? SPARSE_UNIQUE : UNIQUE;
    }
  }

  boolean isUnique() {
    return kind != Kind.LOOKUP;
  }

  /** Documents may share a key unless the index is unique, so their position tells them apart. */
  Set<String> entriesOf(String position, Document document) {
    Set<String> keys = keysOf(document);
    return isUnique() ? keys : keys.stream().map(key -> key + position).collect(Collectors.toSet());
  }

  private Set<String> keysOf(Document document) {
    List<List<String>> columns = fields.stream().map(field -> column(document, field)).toList();
    boolean leftOut =
        switch (kind) {
          case UNIQUE -> false;
          case SPARSE_UNIQUE -> columns.stream().allMatch(List::isEmpty);
          case LOOKUP -> columns.get(0).isEmpty();
        };
    if (leftOut) {
      return Set.of();
    }
    Set<String> keys = Set.of("");
    for (List<String> column : columns) {
      keys = joined(keys, column.isEmpty() ? List.of(KeyEncoder.NULL) : column);
    }
    return keys;
  }

  /** Whether a filter fixes the first field, without which the index is of no use to it. */
  boolean serves(EqualityFilter filter) {
    return filter.keysFor(fields.get(0)).isPresent() || filter.startFor(fields.get(0)).isPresent();
  }

  Set<String> prefixesFor(EqualityFilter filter) {
    if (filter.keysFor(fields.get(0)).isEmpty()) {
      return Set.of(filter.startFor(fields.get(0)).orElseThrow());
    }
    Set<String> prefixes = Set.of("");
    for (String field : fields) {
      var keys = filter.keysFor(field);
      // Two lists of alternatives would multiply.
      if (keys.isEmpty() || (prefixes.size() > 1 && keys.get().size() > 1)) {
        break;
      }
      prefixes = joined(prefixes, keys.get());
    }
    return prefixes;
  }

  private static Set<String> joined(Set<String> heads, List<String> tails) {
    return heads.stream()
        .flatMap(head -> tails.stream().map(head::concat))
        .collect(Collectors.toSet());
  }

  private List<String> column(Document document, String field) {
    List<String> keys = new ArrayList<>();
    collect(document, List.of(field.split("\\.", -1)), keys);
    return keys;
  }

  /** Follows a dotted path as a filter does: into every element of an array, and by position. */
  private void collect(@Nullable Object value, List<String> path, List<String> keys) {
    if (value instanceof List<?> elements) {
      elements.forEach(element -> collect(element, path, keys));
      IntStream.range(0, path.isEmpty() ? 0 : elements.size())
          .filter(position -> path.get(0).equals(Integer.toString(position)))
          .forEach(position -> collect(elements.get(position), rest(path), keys));
    } else if (path.isEmpty()) {
      if (isUnique() || value instanceof String) {
        keys.add(KeyEncoder.of(value));
      }
    } else if (value instanceof Document nested && nested.containsKey(path.get(0))) {
      collect(nested.get(path.get(0)), rest(path), keys);
    }
  }

  private static List<String> rest(List<String> path) {
    return path.subList(1, path.size());
  }
}
