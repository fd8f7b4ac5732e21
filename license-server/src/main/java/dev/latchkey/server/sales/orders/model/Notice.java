package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.sales.payments.GatewayId;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A gateway's report, kept with its verdict.
 *
 * @param id the same for copies of one genuine report
 * @param at when it came
 * @param gateway whose route it came to
 * @param orderNo the order that it names, which may not exist
 * @param verdict what became of it
 * @param from its sender; null when this server asked
 * @param content what it said, cut to 1,500 characters
 * @param copies how often it came
 * @param open the verdict again, while it needs a look and staff have not dismissed it
 */
public record Notice(
    @BsonId String id,
    Instant at,
    GatewayId gateway,
    @Nullable OrderNo orderNo,
    Verdict verdict,
    @Nullable ClientAddress from,
    String content,
    int copies,
    @Nullable Verdict open) {}
