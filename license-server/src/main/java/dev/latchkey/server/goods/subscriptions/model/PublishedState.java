package dev.latchkey.server.goods.subscriptions.model;

import org.bson.codecs.pojo.annotations.BsonId;

/**
 * The state that webhooks last reported. A subscription stores none, since its state follows from
 * the time.
 *
 * @param id the subscription's
 * @param writes counts changes; a write is conditional on it
 * @param version the subscription's, when it was last looked at
 * @param state as it was then
 */
public record PublishedState(
    @BsonId SubscriptionId id, long writes, long version, SubscriptionSchedule.State state) {}
