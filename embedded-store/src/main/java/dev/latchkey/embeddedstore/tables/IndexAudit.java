package dev.latchkey.embeddedstore.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.bwaldvogel.mongo.bson.Document;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.file.TextDataType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.zip.CRC32C;

/** Compares an index with its documents by sums of entries, which takes no memory and no search. */
final class IndexAudit {
  private final StoreFile file;
  private final String table;
  private final IndexSpec spec;
  private long balance;

  IndexAudit(StoreFile file, String table, IndexSpec spec) {
    this.file = file;
    this.table = table;
    this.spec = spec;
  }

  void expect(String position, Document document) {
    balance += sumFor(position, document);
  }

  /** Once every document is expected. */
  List<Damage> damage() {
    boolean searchable = readEntries((entry, position) -> balance -= sum(entry, position));
    if (searchable && balance == 0) {
      return List.of();
    }
    List<Damage> doubts = searchable && !file.isChecksummed() ? contradicted() : List.of();
    return doubts.isEmpty() ? List.of(damage(Damage.Kind.INDEX, spec.name())) : doubts;
  }

  /** Without checksums, this is the only trace that an altered address leaves. */
  private List<Damage> contradicted() {
    Map<String, Long> indexed = new HashMap<>();
    readEntries((entry, position) -> indexed.merge(position, sum(entry, position), Long::sum));
    List<Damage> doubts = new ArrayList<>();
    new TableScan(file, table)
        .readAll(
            (position, bson) -> {
              if (indexed.getOrDefault(position, 0L) != sumFor(position, Bson.decode(bson))) {
                doubts.add(damage(Damage.Kind.DOUBTFUL, KeyEncoder.describe(position)));
              }
            });
    return doubts;
  }

  /** False unless a search would find them all. */
  private boolean readEntries(BiConsumer<String, String> reader) {
    Optional<PageWalk<String>> walk =
        file.rootOf(Table.indexMap(table, spec.name()), new TextDataType()).map(PageWalk::new);
    walk.ifPresent(pages -> pages.visitAll(reader));
    return walk.filter(PageWalk::isSound).isPresent();
  }

  private Damage damage(Damage.Kind kind, String detail) {
    return new Damage(kind, TableScan.collectionOf(table), detail);
  }

  private long sumFor(String position, Document document) {
    return spec.entriesOf(position, document).stream()
        .mapToLong(entry -> sum(entry, position))
        .sum();
  }

  private static long sum(String entry, String position) {
    CRC32C sum = new CRC32C();
    sum.update((entry + position).getBytes(UTF_8));
    return sum.getValue();
  }
}
