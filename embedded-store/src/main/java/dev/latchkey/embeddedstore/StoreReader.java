package dev.latchkey.embeddedstore;

import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.FileOpener;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.file.StoreFolder;
import dev.latchkey.embeddedstore.tables.Audit;
import dev.latchkey.embeddedstore.tables.TableScan;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Reads a store that no server has open, or whose server has stopped it for lack of room. It writes
 * nothing, so it works on a full disk and leaves a damaged file as it is.
 */
public final class StoreReader implements AutoCloseable {
  private final StoreFile file;

  private StoreReader(StoreFile file) {
    this.file = file;
  }

  public static StoreReader open(Path folder) throws EmbeddedStoreException {
    return new StoreReader(FileOpener.openToRead(StoreFolder.fileIn(folder)));
  }

  public List<Damage> audit() {
    return Audit.run(file);
  }

  /** Hands over each sound document with its collection. {@link #audit} names the others. */
  public void copy(String database, BiConsumer<String, byte[]> sink) {
    for (TableScan table : TableScan.allIn(file)) {
      if (table.holdsRecordsOf(database)) {
        table.readAll((position, bson) -> sink.accept(table.collection(), bson));
      }
    }
  }

  @Override
  public void close() {
    file.abandon();
  }
}
