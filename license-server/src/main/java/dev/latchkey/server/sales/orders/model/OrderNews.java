package dev.latchkey.server.sales.orders.model;

import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * What an order's buyer has yet to be told. It is a to-do mark in the order's document.
 *
 * @param no the order's number
 * @param untold the name of each piece of news
 * @param moneyVersion as the order had it
 */
public record OrderNews(@BsonId OrderNo no, List<String> untold, int moneyVersion) {
  public static final String WITHDRAWAL = "withdrawal";

  public static String of(Payment surplus) {
    return "payment " + surplus.tradeNo();
  }

  public static String of(Refund refund) {
    return "refund " + refund.id();
  }
}
