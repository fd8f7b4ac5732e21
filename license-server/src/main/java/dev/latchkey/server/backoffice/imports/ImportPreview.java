package dev.latchkey.server.backoffice.imports;

import java.time.LocalDate;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * How an import understood its file, and what the owner could still tell it.
 *
 * @param id that of the import
 * @param columns those of the first header
 * @param statuses words that are not known
 * @param products names that match no one product
 * @param licenses what the first rows become
 * @param differences stored licenses that differ from their rows
 * @param corrected stored licenses that took over their rows
 */
public record ImportPreview(
    @BsonId String id,
    List<PreviewColumn> columns,
    List<String> statuses,
    List<String> products,
    List<PreviewLicense> licenses,
    int differences,
    int corrected) {
  static ImportPreview none(String id) {
    return new ImportPreview(id, List.of(), List.of(), List.of(), List.of(), 0, 0);
  }

  /** {@code key} is what a mapping calls it, and {@code meaning} is null when it is not read. */
  public record PreviewColumn(
      String key, String heading, String sample, @Nullable String meaning, boolean unclear) {}

  /** The code is masked. Without a last day, the product's term applies. */
  public record PreviewLicense(
      int row,
      String code,
      boolean owned,
      String product,
      String state,
      int seats,
      @Nullable LocalDate lastDay,
      boolean perpetual,
      @Nullable String price) {}
}
