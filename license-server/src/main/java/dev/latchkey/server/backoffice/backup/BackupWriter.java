package dev.latchkey.server.backoffice.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.server.platform.settings.StartRefused;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.bson.BsonString;
import org.bson.json.JsonMode;
import org.bson.json.JsonWriterSettings;

/** Writes a backup: a header, a line for each document, and a checksum of all that. */
final class BackupWriter implements DocumentSink {
  private static final JsonWriterSettings EXACT =
      JsonWriterSettings.builder().outputMode(JsonMode.EXTENDED).build();

  private final GZIPOutputStream gzip;
  private final OutputStream lines;
  private final MessageDigest digest = FileFormat.newDigest();
  private final Instant createdAt;
  private final List<Damage> lacking = new ArrayList<>();
  private final Set<ListedFile> files = new LinkedHashSet<>();
  private long documents;

  BackupWriter(OutputStream out, Instant createdAt) throws IOException {
    this.gzip = new GZIPOutputStream(out, 1 << 16);
    this.lines = new BufferedOutputStream(gzip, 1 << 16);
    this.createdAt = createdAt;
    write(
        new BsonDocument("format", new BsonString(FileFormat.NAME))
            .append("version", new BsonInt32(FileFormat.VERSION))
            .append("createdAt", new BsonString(createdAt.toString()))
            .toJson()
            .getBytes(UTF_8));
  }

  @Override
  public void add(String collection, BsonDocument document) {
    byte[] line =
        new BsonDocument("collection", new BsonString(collection))
            .append("document", document)
            .toJson(EXACT)
            .getBytes(UTF_8);
    // Found now, rather than on the day that the backup is needed.
    if (line.length >= FileFormat.MAX_LINE_BYTES) {
      throw StartRefused.because("operator.backup.document_too_large", collection);
    }
    try {
      write(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    files.addAll(ListedFile.in(collection, document));
    documents++;
  }

  /** A release that knows no such line refuses the file. */
  void markLacking(Damage damage) throws IOException {
    write(
        new BsonDocument("lacking", new BsonString(damage.kind().name()))
            .append("collection", new BsonString(damage.collection()))
            .append("detail", new BsonString(damage.detail()))
            .toJson()
            .getBytes(UTF_8));
    lacking.add(damage);
  }

  /** Leaves the stream open. */
  BackupSummary finish() throws IOException {
    write(
        new BsonDocument("documents", new BsonInt64(documents))
            .append("sha256", new BsonString(HexFormat.of().formatHex(digest.digest())))
            .toJson()
            .getBytes(UTF_8));
    lines.flush();
    gzip.finish();
    return new BackupSummary(createdAt, documents, List.copyOf(lacking), List.copyOf(files));
  }

  private void write(byte[] line) throws IOException {
    digest.update(line);
    digest.update((byte) '\n');
    lines.write(line);
    lines.write('\n');
  }
}
