package dev.latchkey.server.goods.licenses.trials;

import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A machine's one trial of an app. It is kept for ever, so that it cannot be had again.
 *
 * @param id derived from the machine as it first came
 * @param marks keyed hashes of the app with each device id and component that the machine has had
 * @param hardware its hardware at the start
 * @param productId the product being tried
 * @param productName that product's name
 * @param features what the trial unlocks
 * @param endsAt its end
 * @param start null if an earlier release began it
 * @param deviceName the machine's name, as last reported
 * @param originalEnd null unless staff have extended it
 * @param activation the license that the machine went on to
 */
public record Trial(
    @BsonId String id,
    List<String> marks,
    Hardware hardware,
    ProductId productId,
    Translations productName,
    List<String> features,
    Instant endsAt,
    @Nullable Start start,
    @Nullable String deviceName,
    @Nullable Instant originalEnd,
    @Nullable Activation activation) {
  static final String PREFIX = "T";

  /** The day is the vendor's. It is stored so that an index can count the trials of each day. */
  public record Start(Instant at, LocalDate day) {}

  /**
   * A license that the machine activated.
   *
   * @param license its id
   * @param order null unless the license was ordered after the trial began
   * @param sold whether that order cost money, and is not refunded
   */
  public record Activation(LicenseId license, @Nullable OrderNo order, boolean sold) {}

  /** The id that tokens and staff see. */
  public String publicId() {
    return PREFIX + id;
  }

  public boolean isSold() {
    return activation != null && activation.sold();
  }

  Instant endBeforeExtensions() {
    return originalEnd == null ? endsAt : originalEnd;
  }
}
