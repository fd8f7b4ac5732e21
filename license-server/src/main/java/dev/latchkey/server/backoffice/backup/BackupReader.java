package dev.latchkey.server.backoffice.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.server.platform.settings.StartRefused;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HexFormat;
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
      throw reader.damaged("it does not unpack", "无法解压");
    } catch (IOException e) {
      throw new StartRefused(
          file
              + " cannot be read ("
              + e.getClass().getSimpleName()
              + "). Check its path and permissions.",
          "无法读取该文件，请检查路径和权限。");
    }
  }

  private BackupSummary read(LineReader lines, DocumentSink sink) throws IOException {
    Instant createdAt = readHeader(lines);
    for (long documents = 0; ; documents++) {
      byte[] bytes = lines.next(FileFormat.MAX_LINE_BYTES);
      if (bytes == null) {
        throw cutShort();
      }
      BsonDocument line = parse(bytes);
      if (line.containsKey("sha256")) {
        checkEnd(line, documents, lines);
        return new BackupSummary(createdAt, documents);
      }
      if (!(line.get("collection") instanceof BsonString collection
          && FileFormat.COLLECTION.matcher(collection.getValue()).matches()
          && line.get("document") instanceof BsonDocument document
          && document.containsKey("_id"))) {
        throw lines.next(1) == null
            ? cutShort()
            : damaged("line " + lineNumber + " holds no document", "第 " + lineNumber + " 行不是文档");
      }
      count(bytes);
      sink.add(collection.getValue(), document);
    }
  }

  private Instant readHeader(LineReader lines) throws IOException {
    byte[] bytes = lines.next(MAX_HEADER_BYTES);
    if (bytes == null) {
      throw cutShort();
    }
    BsonDocument header = parse(bytes);
    if (!new BsonString(FileFormat.NAME).equals(header.get("format"))) {
      throw new StartRefused(
          file
              + " does not begin as a Latchkey backup does. Give a file as `latchkey backup` wrote it,"
              + " unedited. Old orders and codes go to `latchkey import`.",
          "该文件不是 Latchkey 备份。请使用 latchkey backup 生成且未经编辑的文件；旧订单和激活码请用 latchkey import 导入。");
    }
    int version = header.get("version") instanceof BsonInt32 number ? number.getValue() : 0;
    if (version > FileFormat.VERSION) {
      throw new StartRefused(
          "%s has backup format %d, and this release reads up to %d: upgrade Latchkey."
              .formatted(file, version, FileFormat.VERSION),
          "备份格式比本版本新，请升级 Latchkey。");
    }
    count(bytes);
    try {
      if (version > 0 && header.get("createdAt") instanceof BsonString time) {
        return Instant.parse(time.getValue());
      }
      throw damaged("its header is incomplete", "文件头不完整");
    } catch (DateTimeException e) {
      throw damaged("its date is no date", "文件头的日期无效");
    }
  }

  private void checkEnd(BsonDocument trailer, long documents, LineReader lines) throws IOException {
    if (!new BsonString(HexFormat.of().formatHex(digest.digest())).equals(trailer.get("sha256"))
        || !(trailer.get("documents") instanceof BsonNumber count
            && count.longValue() == documents)) {
      throw damaged("its checksum does not match", "校验和不符");
    }
    // Reading on to the end also has gzip check its own sum.
    for (byte[] rest = lines.next(2); rest != null; rest = lines.next(2)) {
      if (rest.length > 0) {
        throw damaged("something follows its last line", "末行之后还有内容");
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
    return new StartRefused(
        file + " is cut short. Copy it again in full, or use another backup.",
        "备份文件不完整，请重新完整复制，或改用另一份备份。");
  }

  private StartRefused damaged(String english, String chinese) {
    return new StartRefused(
        file + " is damaged: " + english + ". Copy it again, unedited, or use another backup.",
        "备份文件已损坏：" + chinese + "。请重新复制未经编辑的原文件，或改用另一份备份。");
  }
}
