package dev.latchkey.embeddedstore.tables;

import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.StoreFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.h2.mvstore.Page;
import org.jspecify.annotations.Nullable;

/** Reads the sound documents of a collection as it stood at one moment, and notes the others. */
public final class TableScan {
  private final String name;
  private final boolean checksummed;
  private final @Nullable PageWalk<byte[]> walk;
  private final long expected;
  private final List<Damage> damage = new ArrayList<>();

  TableScan(StoreFile file, String name) {
    this.name = name;
    checksummed = file.isChecksummed();
    Optional<Page<String, byte[]>> root = file.rootOf(name, new BsonDataType());
    walk = root.map(PageWalk::new).orElse(null);
    expected = file.recordedSize(name).orElse(root.map(Page::getTotalCount).orElse(1L));
  }

  /** Of every collection, in alphabetical order. No command may be writing. */
  public static List<TableScan> allIn(StoreFile file) {
    return file.tableNames().stream().map(name -> new TableScan(file, name)).toList();
  }

  String name() {
    return name;
  }

  public String collection() {
    return collectionOf(name);
  }

  static String collectionOf(String table) {
    return table.substring(table.indexOf('.') + 1);
  }

  /** False for the store's own lists. */
  public boolean holdsRecordsOf(String database) {
    return name.startsWith(database + ".") && !isSystem();
  }

  private boolean isSystem() {
    return collection().startsWith("system.");
  }

  /** Hands over a few documents with their positions. False once none is left. */
  public boolean advance(BiConsumer<String, byte[]> reader) {
    return walk != null
        && walk.visitNextPage(
            (position, stored) -> {
              if (isSound(position, stored)) {
                reader.accept(position, Checksum.strip(stored));
              } else {
                damage.add(damageAt(name, position, stored));
              }
            });
  }

  public void readAll(BiConsumer<String, byte[]> reader) {
    boolean more = true;
    while (more) {
      more = advance(reader);
    }
  }

  /** Complete once all is read. */
  public List<Damage> damage() {
    List<Damage> all = new ArrayList<>(damage);
    long missing = expected - (walk == null ? 0 : walk.entries());
    if (missing > 0) {
      all.add(new Damage(Damage.Kind.UNREADABLE, collection(), Long.toString(missing)));
    } else if (all.isEmpty() && (walk == null || !walk.isSound())) {
      all.add(new Damage(Damage.Kind.INDEX, collection(), "_id_"));
    }
    return all;
  }

  /** Without a checksum, all that can be asked is that a document reads and lies under its id. */
  private boolean isSound(String position, byte[] stored) {
    if (checksummed || !Checksum.isAbsent(stored)) {
      return Checksum.fits(name, position, stored);
    }
    return positionIn(stored).filter(own -> isSystem() || own.equals(position)).isPresent();
  }

  /** Names the record by its own id where it is the key that was harmed. */
  static Damage damageAt(String table, String position, byte[] stored) {
    String key =
        positionIn(stored).filter(own -> Checksum.fits(table, own, stored)).orElse(position);
    return new Damage(Damage.Kind.RECORD, collectionOf(table), KeyEncoder.describe(key));
  }

  private static Optional<String> positionIn(byte[] stored) {
    try {
      return Optional.of(KeyEncoder.of(Bson.decodeUnverified(stored).get(KeyEncoder.ID_FIELD)));
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }
}
