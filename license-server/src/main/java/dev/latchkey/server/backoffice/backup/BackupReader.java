package dev.latchkey.server.backoffice.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.StartRefused;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNumber;
import org.bson.BsonString;

/** Reads a backup through. Only its return proves that what the sink was given is whole. */
final class BackupReader {
  private static final int MAX_HEADER_BYTES = 4_096;

  private final Path file;
  private final MessageDigest digest = FileFormat.newDigest();
  private long lineNumber;

  private BackupReader(Path file) {
    this.file = file;
  }

  static BackupSummary read(Path file, DocumentSink sink) {
    BackupReader reader = new BackupReader(file);
    try (LineReader lines = LineReader.of(file)) {
      return reader.read(lines, sink);
    } catch (EOFException e) {
      throw reader.cutShort();
    } catch (ZipException e) {
      throw reader.damaged("damage.not_gzip");
    } catch (IOException e) {
      throw StartRefused.because("operator.restore.unreadable", file, e.getClass().getSimpleName());
    }
  }

  private BackupSummary read(LineReader lines, DocumentSink sink) throws IOException {
    Instant createdAt = readHeader(lines);
    List<Damage> lacking = new ArrayList<>();
    Set<ListedFile> files = new LinkedHashSet<>();
    long documents = 0;
    while (true) {
      byte[] bytes = lines.next(FileFormat.MAX_LINE_BYTES);
      if (bytes == null) {
        throw cutShort();
      }
      BsonDocument line = parse(bytes);
      if (line.containsKey("sha256")) {
        checkEnd(line, documents, lines);
        return new BackupSummary(createdAt, documents, lacking, List.copyOf(files));
      }
      Optional<Damage> lack = lackIn(line);
      if (lack.isPresent()) {
        count(bytes);
        lacking.add(lack.get());
        continue;
      }
      if (!(line.get("collection") instanceof BsonString collection
          && FileFormat.COLLECTION.matcher(collection.getValue()).matches()
          && line.get("document") instanceof BsonDocument document
          && document.containsKey("_id"))) {
        throw lines.next(1) == null ? cutShort() : damaged("damage.line", lineNumber);
      }
      count(bytes);
      sink.add(collection.getValue(), document);
      files.addAll(ListedFile.in(collection.getValue(), document));
      documents++;
    }
  }

  private static Optional<Damage> lackIn(BsonDocument line) {
    return line.get("lacking") instanceof BsonString name
            && line.get("collection") instanceof BsonString collection
            && line.get("detail") instanceof BsonString detail
        ? Stream.of(Damage.Kind.values())
            .filter(kind -> kind.name().equals(name.getValue()))
            .findFirst()
            .map(kind -> new Damage(kind, collection.getValue(), detail.getValue()))
        : Optional.empty();
  }

  private Instant readHeader(LineReader lines) throws IOException {
    byte[] bytes = lines.next(MAX_HEADER_BYTES);
    if (bytes == null) {
      throw cutShort();
    }
    BsonDocument header = parse(bytes);
    if (!new BsonString(FileFormat.NAME).equals(header.get("format"))) {
      throw StartRefused.because("operator.restore.not_a_backup", file);
    }
    int version = header.get("version") instanceof BsonInt32 number ? number.getValue() : 0;
    if (version > FileFormat.VERSION) {
      throw StartRefused.because("operator.restore.too_new", file, version, FileFormat.VERSION);
    }
    count(bytes);
    try {
      if (version > 0 && header.get("createdAt") instanceof BsonString time) {
        return Instant.parse(time.getValue());
      }
      throw damaged("damage.header");
    } catch (DateTimeException e) {
      throw damaged("damage.date");
    }
  }

  private void checkEnd(BsonDocument trailer, long documents, LineReader lines) throws IOException {
    if (!new BsonString(HexFormat.of().formatHex(digest.digest())).equals(trailer.get("sha256"))
        || !(trailer.get("documents") instanceof BsonNumber count
            && count.longValue() == documents)) {
      throw damaged("damage.checksum");
    }
    // Reading on to the end also has gzip check its own sum.
    for (byte[] rest = lines.next(2); rest != null; rest = lines.next(2)) {
      if (rest.length > 0) {
        throw damaged("damage.after_end");
      }
    }
  }

  /** Empty for a line that is no JSON object. */
  private BsonDocument parse(byte[] line) {
    lineNumber++;
    try {
      return BsonDocument.parse(new String(line, UTF_8));
    } catch (RuntimeException | StackOverflowError e) {
      // The parser has no one exception for bad input, and no limit on nesting.
      return new BsonDocument();
    }
  }

  private void count(byte[] line) {
    digest.update(line);
    digest.update((byte) '\n');
  }

  private StartRefused cutShort() {
    return StartRefused.because("operator.restore.cut_short", file);
  }

  private StartRefused damaged(String key, Object... arguments) {
    return StartRefused.because("operator.restore.damaged", file, Message.of(key, arguments));
  }
}
