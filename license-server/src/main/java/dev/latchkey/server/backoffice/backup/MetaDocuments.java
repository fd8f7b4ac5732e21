package dev.latchkey.server.backoffice.backup;

import com.mongodb.client.model.Filters;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.conversions.Bson;

/** The two documents that say what is needed to read all the others. */
final class MetaDocuments {
  static final String COLLECTION = "meta";
  static final Bson FORMAT = Filters.eq("_id", "format");

  private MetaDocuments() {}

  static boolean isFormat(String collection, BsonDocument document) {
    return is("format", collection, document) && document.isInt32("version");
  }

  static boolean isKeyCheck(String collection, BsonDocument document) {
    return is("masterKey", collection, document) && document.isString("hash");
  }

  static int versionIn(BsonDocument format) {
    return format.getNumber("version").intValue();
  }

  private static boolean is(String id, String collection, BsonDocument document) {
    return collection.equals(COLLECTION) && new BsonString(id).equals(document.get("_id"));
  }
}
