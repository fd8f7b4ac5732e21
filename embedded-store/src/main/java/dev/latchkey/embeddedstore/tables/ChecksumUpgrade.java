package dev.latchkey.embeddedstore.tables;

import dev.latchkey.embeddedstore.file.StoreFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.h2.mvstore.MVMap;

/** Gives a checksum to each document that an earlier release wrote. It may be cut off and rerun. */
public final class ChecksumUpgrade {
  private static final int BYTES_PER_COMMIT = 1 << 20;

  private ChecksumUpgrade() {}

  public static void run(StoreFile file) {
    for (String table : file.tableNames()) {
      MVMap<String, byte[]> documents = file.openMap(table, new BsonDataType());
      for (List<String> batch = next(documents, "");
          !batch.isEmpty();
          batch = next(documents, batch.get(batch.size() - 1))) {
        for (String position : batch) {
          byte[] bare = Objects.requireNonNull(documents.get(position));
          documents.put(position, Checksum.append(table, position, bare));
        }
        file.commit();
        file.sync();
      }
    }
    file.markChecksummed();
  }

  private static List<String> next(MVMap<String, byte[]> documents, String from) {
    List<String> positions = new ArrayList<>();
    int bytes = 0;
    for (var rest = documents.cursor(from); bytes < BYTES_PER_COMMIT && rest.hasNext(); ) {
      String position = rest.next();
      if (Checksum.isAbsent(rest.getValue())) {
        positions.add(position);
        bytes += rest.getValue().length;
      }
    }
    return positions;
  }
}
