package dev.latchkey.embeddedstore.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.bwaldvogel.mongo.backend.Utils;
import de.bwaldvogel.mongo.bson.Document;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.StoreFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.h2.mvstore.Page;
import org.h2.mvstore.type.StringDataType;

/** Reads a whole file: documents against their checksums, and indexes against the documents. */
public final class Audit {
  private static final String CATALOG = "system.indexes";

  private final List<TableScan> tables;
  private final Map<String, List<IndexAudit>> indexes = new HashMap<>();

  /** Fixes the moment that {@link #run} reads. No command may be writing. */
  public Audit(StoreFile file) {
    tables = TableScan.allIn(file);
    for (TableScan catalog : TableScan.allIn(file)) {
      if (catalog.collection().equals(CATALOG)) {
        catalog.readAll((position, bson) -> declare(file, Bson.decode(bson)));
      }
    }
  }

  private void declare(StoreFile file, Document index) {
    String table = String.valueOf(index.get("ns"));
    String name = String.valueOf(index.get("name"));
    String map = Table.indexMap(table, name);
    // An index without a map is the primary one, or is built when its collection opens.
    if (file.hasMap(map) && index.get("key") instanceof Document keys) {
      IndexSpec.Kind kind =
          IndexSpec.Kind.of(Utils.isTrue(index.get("unique")), Utils.isTrue(index.get("sparse")));
      indexes
          .computeIfAbsent(table, unused -> new ArrayList<>())
          .add(
              new IndexAudit(
                  new IndexSpec(name, List.copyOf(keys.keySet()), kind),
                  file.rootOf(map, StringDataType.INSTANCE)));
    }
  }

  public List<Damage> run() {
    return tables.stream().flatMap(table -> damageIn(table).stream()).toList();
  }

  private List<Damage> damageIn(TableScan table) {
    List<IndexAudit> own = indexes.getOrDefault(table.name(), List.of());
    table.readAll(
        (position, bson) -> {
          if (!own.isEmpty()) {
            Document document = Bson.decode(bson);
            own.forEach(index -> index.expect(position, document));
          }
        });
    List<Damage> damage = table.damage();
    // No index agrees with documents that were left out.
    return !damage.isEmpty()
        ? damage
        : own.stream()
            .filter(index -> !index.agrees())
            .map(index -> new Damage(Damage.Kind.INDEX, table.collection(), index.spec.name()))
            .toList();
  }

  /** Compares sums of entries, which takes no memory and no search. */
  private static final class IndexAudit {
    final IndexSpec spec;
    private final Optional<Page<String, String>> root;
    private long balance;

    IndexAudit(IndexSpec spec, Optional<Page<String, String>> root) {
      this.spec = spec;
      this.root = root;
    }

    void expect(String position, Document document) {
      spec.entriesOf(position, document).forEach(entry -> balance += sum(entry, position));
    }

    boolean agrees() {
      if (root.isEmpty()) {
        return false;
      }
      PageWalk<String> walk = new PageWalk<>(root.get());
      walk.visitAll((entry, position) -> balance -= sum(entry, position));
      return walk.isSound() && balance == 0;
    }

    private static long sum(String entry, String position) {
      CRC32C sum = new CRC32C();
      sum.update((entry + position).getBytes(UTF_8));
      return sum.getValue();
    }
  }
}
