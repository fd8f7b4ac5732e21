package dev.latchkey.embeddedstore.tables;

import java.util.ArrayList;
import java.util.List;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;

/** One index's sorted map, from keys to the positions of documents. */
record IndexEntries(IndexSpec spec, MVMap<String, String> map) {
  boolean isTakenByAnother(String entry, String position) {
    return spec.isUnique() && !position.equals(map.getOrDefault(entry, position));
  }

  /** How many entries {@link #positionsFor} would read, found without reading them. */
  long cost(EqualityFilter filter) {
    return spec.prefixesFor(filter).stream()
        .mapToLong(prefix -> rank(KeyEncoder.after(prefix)) - rank(prefix))
        .sum();
  }

  List<String> positionsFor(EqualityFilter filter) {
    List<String> positions = new ArrayList<>();
    for (String prefix : spec.prefixesFor(filter)) {
      Cursor<String, String> cursor = map.cursor(prefix, KeyEncoder.after(prefix), false);
      while (cursor.hasNext()) {
        cursor.next();
        positions.add(cursor.getValue());
      }
    }
    return positions;
  }

  private long rank(String key) {
    long index = map.getKeyIndex(key);
    return index < 0 ? -index - 1 : index;
  }
}
