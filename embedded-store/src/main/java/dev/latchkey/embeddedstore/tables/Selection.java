package dev.latchkey.embeddedstore.tables;

import de.bwaldvogel.mongo.backend.DefaultQueryMatcher;
import de.bwaldvogel.mongo.backend.DocumentComparator;
import de.bwaldvogel.mongo.backend.QueryMatcher;
import de.bwaldvogel.mongo.backend.Utils;
import de.bwaldvogel.mongo.bson.Document;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Filters, sorts and pages documents, without keeping more than one of them decoded. */
public final class Selection {
  private static final int SORT_SLACK = 1000;
  private static final Set<String> LOGICAL = Set.of("$and", "$or", "$nor");

  /** Stands for an operator such as {@code $expr}, which does not name its fields as keys. */
  private static final String ANY_FIELD = "$";

  private final Document filter;
  private final Document sort;
  private final Set<String> fields = new HashSet<>();
  private final long skip;
  private final long end;

  // A matcher remembers array positions, so queries cannot share one.
  private final QueryMatcher matcher = new DefaultQueryMatcher();

  /** An empty {@code sort} keeps the stored order, and a {@code limit} of 0 means no limit. */
  public Selection(Document filter, Document sort, int skip, int limit) {
    this.filter = filter;
    this.sort = sort;
    this.skip = Math.max(skip, 0);
    this.end = limit > 0 ? this.skip + limit : Long.MAX_VALUE;
    noteFields(filter);
    noteFields(sort);
  }

  public List<byte[]> from(Stream<byte[]> candidates) {
    Stream<byte[]> matches =
        sort.isEmpty()
            ? candidates.filter(
                bson -> filter.isEmpty() || matches(Bson.decode(bson, this::looksAt)))
            : sortedMatches(candidates);
    return matches.limit(end).skip(skip).toList();
  }

  private void noteFields(Document clause) {
    clause.forEach(
        (key, condition) -> {
          if (LOGICAL.contains(key) && condition instanceof List<?> clauses) {
            clauses.stream()
                .filter(Document.class::isInstance)
                .forEach(nested -> noteFields((Document) nested));
          } else {
            fields.add(key.startsWith("$") ? ANY_FIELD : Utils.firstFragment(key));
          }
        });
  }

  private boolean looksAt(String field) {
    return fields.contains(field) || fields.contains(ANY_FIELD);
  }

  private boolean matches(Document document) {
    return matcher.matches(document, filter);
  }

  private Stream<byte[]> sortedMatches(Stream<byte[]> candidates) {
    Comparator<Match> order =
        Comparator.comparing(match -> match.sortFields, new DocumentComparator(sort));
    List<String> sortFields = sort.keySet().stream().map(Utils::firstFragment).toList();
    List<Match> best = new ArrayList<>();
    candidates.forEachOrdered(
        bson -> {
          Document document = Bson.decode(bson, this::looksAt);
          if (matches(document)) {
            document.keySet().retainAll(sortFields);
            best.add(new Match(bson, document));
            if (best.size() - SORT_SLACK > end) {
              best.sort(order);
              best.subList((int) end, best.size()).clear();
            }
          }
        });
    return best.stream().sorted(order).map(match -> match.bson);
  }

  private static final class Match {
    final byte[] bson;
    final Document sortFields;

    Match(byte[] bson, Document sortFields) {
      this.bson = bson;
      this.sortFields = sortFields;
    }
  }
}
