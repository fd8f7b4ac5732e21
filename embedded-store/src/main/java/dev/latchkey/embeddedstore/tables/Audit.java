package dev.latchkey.embeddedstore.tables;

import de.bwaldvogel.mongo.backend.Utils;
import de.bwaldvogel.mongo.bson.Document;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.StoreFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a whole file: documents against their checksums, and indexes against the documents. */
public final class Audit {
  private static final String CATALOG = "system.indexes";

  private final StoreFile file;
  private final Map<String, List<IndexAudit>> indexes = new HashMap<>();

  private Audit(StoreFile file) {
    this.file = file;
  }

  /** Nothing may write to the file meanwhile. */
  public static List<Damage> run(StoreFile file) {
    Audit audit = new Audit(file);
    for (TableScan catalog : TableScan.allIn(file)) {
      if (catalog.collection().equals(CATALOG)) {
        catalog.readAll((position, bson) -> audit.declare(Bson.decode(bson)));
      }
    }
    return TableScan.allIn(file).stream().flatMap(audit::damageIn).distinct().toList();
  }

  private void declare(Document index) {
    String table = String.valueOf(index.get("ns"));
    String name = String.valueOf(index.get("name"));
    // An index without a map is the primary one, or is built when its collection opens.
    if (file.hasMap(Table.indexMap(table, name)) && index.get("key") instanceof Document keys) {
      IndexSpec.Kind kind =
          IndexSpec.Kind.of(Utils.isTrue(index.get("unique")), Utils.isTrue(index.get("sparse")));
      indexes
          .computeIfAbsent(table, unused -> new ArrayList<>())
          .add(new IndexAudit(file, table, new IndexSpec(name, List.copyOf(keys.keySet()), kind)));
    }
  }

  private Stream<Damage> damageIn(TableScan table) {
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
    return damage.isEmpty()
        ? own.stream().flatMap(index -> index.damage().stream())
        : damage.stream();
  }
}
