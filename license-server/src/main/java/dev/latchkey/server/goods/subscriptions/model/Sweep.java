package dev.latchkey.server.goods.subscriptions.model;

import org.bson.codecs.pojo.annotations.BsonId;

/** Says that a repair of an earlier release's data has been done. */
public record Sweep(@BsonId String name) {
  public static final String COLLECTION = "sweeps";
  public static final Sweep UNPAID_CODES = new Sweep("unpaid-codes");
}
