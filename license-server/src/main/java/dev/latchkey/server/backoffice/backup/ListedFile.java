package dev.latchkey.server.backoffice.backup;

import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.services.files.FileId;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNumber;
import org.bson.BsonString;
import org.bson.BsonValue;

/**
 * A file that a backup's releases name. Its bytes are not in the backup.
 *
 * @param id its name in the file store
 * @param label its release and its name, for the operator
 * @param size in bytes
 * @param sha256 in hexadecimal
 */
public record ListedFile(FileId id, String label, long size, String sha256) {
  /** It reads the raw document, because a backup may be of any format. */
  static List<ListedFile> in(String collection, BsonDocument document) {
    List<ListedFile> found = new ArrayList<>();
    if (collection.equals(Release.COLLECTION)
        && document.get("_id") instanceof BsonString release
        && document.get("files") instanceof BsonArray files) {
      for (BsonValue each : files) {
        if (each instanceof BsonDocument file
            && file.get("location") instanceof BsonDocument location
            && location.get("file") instanceof BsonString id
            && FileId.isOne(id.getValue())
            && file.get("name") instanceof BsonString name
            && file.get("size") instanceof BsonNumber size
            && file.get("sha256") instanceof BsonString sha256) {
          found.add(
              new ListedFile(
                  new FileId(id.getValue()),
                  PlainText.line(release.getValue() + " " + name.getValue(), 300),
                  size.longValue(),
                  sha256.getValue()));
        }
      }
    }
    return found;
  }
}
