package dev.latchkey.protocol;

import dev.latchkey.protocol.internal.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What can be bought or tried, worded in the language that was asked for.
 *
 * @param products those on sale
 * @param methods the ways that pay for at least one product; see {@link #waysFor}
 * @param trialDays the length of the app's trial; 0 when it has none
 * @param ways which method pays for which product, and at what price
 */
public record Offers(List<Offer> products, List<PayOption> methods, int trialDays, List<Way> ways) {
  public Offers {
    products = List.copyOf(products);
    methods = List.copyOf(methods);
    ways = List.copyOf(ways);
  }

  /** Every method pays for every product, at the product's price. */
  public Offers(List<Offer> products, List<PayOption> methods, int trialDays) {
    this(
        products,
        methods,
        trialDays,
        products.stream()
            .flatMap(
                offer -> methods.stream().map(option -> new Way(offer.id(), option, offer.price())))
            .toList());
  }

  /** Those that can pay for this product. */
  public List<Way> waysFor(Offer offer) {
    return ways.stream().filter(way -> way.productId().equals(offer.id())).toList();
  }

  /**
   * A product.
   *
   * @param id what to order
   * @param name its name
   * @param description the vendor's text about it
   * @param label a badge such as "Best value"
   * @param price as in {@code ¥99.00}
   * @param terms short phrases such as "2 devices"
   * @param priceBefore during a sale, the usual price
   * @param adds what it adds to a license that exists: "term", "updates", "seats" or "upgrade";
   *     empty for other products
   * @param choices what an order may ask for besides one unit for the buyer
   */
  public record Offer(
      String id,
      String name,
      @Nullable String description,
      @Nullable String label,
      String price,
      List<String> terms,
      @Nullable String priceBefore,
      List<String> adds,
      Choices choices) {
    public Offer {
      terms = List.copyOf(terms);
      adds = List.copyOf(adds);
    }

    /** A product that is sold singly, at its usual price. */
    public Offer(
        String id,
        String name,
        @Nullable String description,
        @Nullable String label,
        String price,
        List<String> terms) {
      this(id, name, description, label, price, terms, null, List.of(), Choices.NONE);
    }
  }

  /**
   * What an order for a product may ask for.
   *
   * @param maxQuantity 1 if it is sold singly
   * @param tiers its volume prices in words, such as "10 or more: ¥79.00 each"
   * @param separateCodes whether each unit can have a code of its own
   * @param gift whether it can go to another address
   */
  public record Choices(int maxQuantity, List<String> tiers, boolean separateCodes, boolean gift) {
    public static final Choices NONE = new Choices(1, List.of(), false, false);

    public Choices {
      tiers = List.copyOf(tiers);
    }
  }

  /**
   * A way to pay.
   *
   * @param gateway what to order with
   * @param method likewise
   * @param label as in "Alipay"
   */
  public record PayOption(String gateway, String method, String label) {}

  /**
   * A way to pay for one product.
   *
   * @param productId the product
   * @param option what to order with
   * @param price what it costs this way, which may be in another currency than the product's own
   */
  public record Way(String productId, PayOption option, String price) {
    public static Way fromJson(JsonObject json) {
      return new Way(json.text("productId"), optionIn(json.object("option")), json.text("price"));
    }
  }

  public static Offers fromJson(JsonObject json) {
    List<Offer> products = json.objects("products").stream().map(Offers::offerIn).toList();
    List<PayOption> methods = json.objects("methods").stream().map(Offers::optionIn).toList();
    int trialDays = (int) json.number("trialDays");
    if (!json.has("ways")) {
      return new Offers(products, methods, trialDays);
    }
    return new Offers(
        products, methods, trialDays, json.objects("ways").stream().map(Way::fromJson).toList());
  }

  private static Offer offerIn(JsonObject json) {
    return new Offer(
        json.text("id"),
        json.text("name"),
        json.optionalText("description"),
        json.optionalText("label"),
        json.text("price"),
        json.texts("terms"),
        json.optionalText("priceBefore"),
        json.texts("adds"),
        json.has("choices") ? choicesIn(json.object("choices")) : Choices.NONE);
  }

  private static Choices choicesIn(JsonObject json) {
    return new Choices(
        (int) json.number("maxQuantity"),
        json.texts("tiers"),
        json.flag("separateCodes"),
        json.flag("gift"));
  }

  private static PayOption optionIn(JsonObject json) {
    return new PayOption(json.text("gateway"), json.text("method"), json.text("label"));
  }
}
