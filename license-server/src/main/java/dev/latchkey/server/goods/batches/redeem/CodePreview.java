package dev.latchkey.server.goods.batches.redeem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a code would give, or has given to whoever is asking.
 *
 * @param kind of the goods; {@code license} for a claim
 * @param productName the name of its product
 * @param needsLicense it is a change, and no license is named yet
 * @param notes what the buyer should know first, such as a new end date
 * @param done null while it is still to be used
 */
public record CodePreview(
    String kind,
    String productName,
    boolean needsLicense,
    List<String> notes,
    @Nullable Redeemed done) {
  static CodePreview of(Redeemed done) {
    return new CodePreview(done.kind(), done.productName(), false, List.of(), done);
  }
}
