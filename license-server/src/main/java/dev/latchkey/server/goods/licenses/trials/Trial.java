package dev.latchkey.server.goods.licenses.trials;

import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.sales.catalog.ProductId;
import java.time.Instant;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;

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
 */
public record Trial(
    @BsonId String id,
    List<String> marks,
    Hardware hardware,
    ProductId productId,
    Translations productName,
    List<String> features,
    Instant endsAt) {}
