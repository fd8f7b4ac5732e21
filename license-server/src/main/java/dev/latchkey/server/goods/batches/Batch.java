package dev.latchkey.server.goods.batches;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * Codes that were issued together. It is stored before them and holds all that they are made of, so
 * whoever finds some missing can add them.
 *
 * @param id its id
 * @param request a digest of what was asked for, to tell a retry from a reused key
 * @param name what staff call it
 * @param product as it was when the codes were issued
 * @param owner who was given the codes
 * @param count how many codes it has
 * @param codes as they were issued, one a line, encrypted
 * @param claimable whether whoever has one of its licenses' codes may become that license's owner
 * @param createdAt when it was issued
 */
public record Batch(
    @BsonId BatchId id,
    String request,
    @Nullable String name,
    Product product,
    Email owner,
    int count,
    Sealed codes,
    boolean claimable,
    Instant createdAt) {
  public static final int MAX_CODES = 1_000;

  /** Otherwise it holds vouchers. */
  public boolean holdsLicenses() {
    return product.is(Goods.Kind.LICENSE);
  }

  /** Whether the license has gone to someone else, by a claim or by staff's hand. */
  public boolean hasPassedOn(License license) {
    return !license.owner().equals(owner);
  }

  /**
   * The first activation begins a license, which then stays begun whatever happens to its seats.
   */
  BatchCode.State stateOf(License license) {
    if (license.isRevoked()) {
      return BatchCode.State.REVOKED;
    }
    return license.standing().termSet() || hasPassedOn(license) || !license.changes().isEmpty()
        ? BatchCode.State.ACTIVE
        : BatchCode.State.UNUSED;
  }
}
