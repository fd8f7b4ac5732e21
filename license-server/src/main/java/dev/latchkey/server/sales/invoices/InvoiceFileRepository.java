package dev.latchkey.server.sales.invoices;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.types.Binary;

/**
 * The files of tax invoices, which never change. They are small, and must be kept for years, so
 * they are in the database, where the one file of a backup has them.
 */
@Singleton
public final class InvoiceFileRepository {
  /** Well within a document of either store, and a line of a backup. */
  public static final int MAX_BYTES = 5 << 20;

  private final MongoCollection<Stored> files;

  /** One file. */
  public record Stored(@BsonId String id, Binary content) {}

  InvoiceFileRepository(Database database) {
    files = database.collection("files", Stored.class);
  }

  /** Returns its id. */
  public String put(byte[] content) {
    if (content.length > MAX_BYTES) {
      throw new Refusal(ErrorCode.REQUEST_TOO_LARGE, MAX_BYTES / 1_024);
    }
    String id = UUID.randomUUID().toString();
    files.insertOne(new Stored(id, new Binary(content)));
    return id;
  }

  public Optional<byte[]> get(String id) {
    return Database.byId(files, id).map(file -> file.content().getData());
  }

  public void delete(String id) {
    files.deleteOne(Filters.eq("_id", id));
  }
}
