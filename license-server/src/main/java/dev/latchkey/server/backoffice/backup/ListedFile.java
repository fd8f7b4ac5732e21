package dev.latchkey.server.backoffice.backup;

import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.storefront.AppPage;
import dev.latchkey.server.sales.storefront.Branding;
import dev.latchkey.server.services.files.FileId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNumber;
import org.bson.BsonString;
import org.bson.BsonValue;

/**
 * A release's file or a picture that a backup names. Its bytes are not in the backup.
 *
 * @param id its name in the file store
 * @param label what it belongs to and its name, for the operator
 * @param size in bytes
 * @param sha256 in hexadecimal
 */
public record ListedFile(FileId id, String label, long size, String sha256) {

  /** It reads the raw document, because a backup may be of any format. */
  static List<ListedFile> in(String collection, BsonDocument document) {
    String owner = text(document, "_id");
    Stream<Optional<ListedFile>> found =
        switch (collection) {
          case Release.COLLECTION ->
              parts(document, "files")
                  .flatMap(
                      file ->
                          parts(file, "location")
                              .map(
                                  at ->
                                      of(
                                          text(at, "file"),
                                          owner + " " + text(file, "name"),
                                          file)));
          case AppPage.COLLECTION -> parts(document, "pictures").map(each -> picture(owner, each));
          case Branding.COLLECTION -> parts(document, "logo").map(logo -> picture("logo", logo));
          default -> Stream.empty();
        };
    return found.flatMap(Optional::stream).toList();
  }

  private static Optional<ListedFile> picture(String owner, BsonDocument picture) {
    String id = text(picture, "file");
    return of(id, owner + " /pictures/" + id, picture);
  }

  private static Optional<ListedFile> of(String id, String label, BsonDocument file) {
    return FileId.isOne(id) && file.get("size") instanceof BsonNumber size
        ? Optional.of(
            new ListedFile(
                new FileId(id), PlainText.line(label, 300), size.longValue(), text(file, "sha256")))
        : Optional.empty();
  }

  /** The document in a field, or those in its array. */
  private static Stream<BsonDocument> parts(BsonDocument document, String field) {
    BsonValue value = document.get(field);
    return (value instanceof BsonArray array ? array.stream() : Stream.ofNullable(value))
        .filter(BsonValue::isDocument)
        .map(BsonValue::asDocument);
  }

  private static String text(BsonDocument document, String field) {
    return document.get(field) instanceof BsonString text ? text.getValue() : "";
  }
}
