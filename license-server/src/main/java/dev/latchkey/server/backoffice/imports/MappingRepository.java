package dev.latchkey.server.backoffice.imports;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.types.ObjectId;

/** Keeps the latest mappings, since an upload's body has room for nothing but its file. */
@Singleton
public final class MappingRepository {
  private static final int KEPT = 50;

  private final MongoCollection<SavedMapping> mappings;

  MappingRepository(Database database) {
    mappings = database.collection("import_mappings", SavedMapping.class);
  }

  /** As its text, because headings make poor field names. */
  public record SavedMapping(@BsonId String id, String json) {}

  String save(String json) {
    ImportMapping.parse(json);
    SavedMapping saved = new SavedMapping(new ObjectId().toHexString(), json);
    mappings.insertOne(saved);
    SavedMapping oldest = mappings.find().sort(Sorts.descending("_id")).skip(KEPT).first();
    if (oldest != null) {
      mappings.deleteMany(Filters.lte("_id", oldest.id()));
    }
    return saved.id();
  }

  ImportMapping get(String id) {
    return Database.byId(mappings, id)
        .map(saved -> ImportMapping.parse(saved.json()))
        .orElseThrow(() -> Refusal.invalid("import_mapping_gone"));
  }
}
