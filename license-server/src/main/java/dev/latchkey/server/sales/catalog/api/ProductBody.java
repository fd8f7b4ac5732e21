package dev.latchkey.server.sales.catalog.api;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.VolumeTier;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A product on the wire, in both directions. */
public record ProductBody(
    @Nullable String id,
    @Nullable String app,
    @Nullable Text name,
    @Nullable Text description,
    @Nullable Text label,
    @Nullable Map<String, String> prices,
    @Nullable LicenseTermsBody license,
    @Nullable CreditPackBody credits,
    @Nullable PlanBody plan,
    @Nullable JobTermsBody job,
    @Nullable LicenseChangeBody change,
    @Nullable Boolean onSale,
    @Nullable Boolean listed,
    @Nullable SaleBody sale,
    @Nullable List<VolumeTierBody> tiers) {

  /** A text by language code. Of Chinese and English, one may stand in for the other. */
  public record Text(@JsonValue Map<String, String> byLanguage) {
    public static final Text BLANK = new Text(Map.of());

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Text {}

    public static Text of(Translations text) {
      return new Text(text.byLanguage());
    }

    /** Only for a text that has been stored, and so has its English. */
    public String in(Texts texts) {
      return texts.of(new Translations(byLanguage));
    }

    public Translations checked(String field, int maxLength) {
      Map<String, String> given = new HashMap<>();
      byLanguage.forEach(
          (code, text) -> {
            // Other members are ignored, as in every object of the API.
            if (Translations.isLanguageCode(code)
                && Fields.optionalText(field + "." + code, text, maxLength) != null) {
              given.put(code, text);
            }
          });
      String english = Fields.required(field + ".en", given.getOrDefault("en", given.get("zh")));
      given.put("en", english);
      given.putIfAbsent("zh", english);
      if (given.size() > Translations.MAX_LANGUAGES) {
        throw Refusal.invalidField(field, "languages", Translations.MAX_LANGUAGES);
      }
      return new Translations(given);
    }
  }

  public static ProductBody of(Product product) {

    Translations description = product.description();
    GoodsBodies goods = GoodsBodies.of(product.goods());
    return new ProductBody(
        product.id().value(),
        product.app().value(),
        Text.of(product.name()),
        description == null ? null : Text.of(description),
        product.label() == null ? null : Text.of(product.label()),
        PriceMaps.toWire(product.prices()),
        goods.license(),
        goods.credits(),
        goods.plan(),
        goods.job(),
        goods.change(),
        product.onSale(),
        product.listed() ? null : false,
        product.sale() == null ? null : SaleBody.of(product.sale()),
        product.tiers().isEmpty()
            ? null
            : product.tiers().stream().map(VolumeTierBody::of).toList());
  }

  /** At most one is set. */
  private record GoodsBodies(
      @Nullable LicenseTermsBody license,
      @Nullable PlanBody plan,
      @Nullable CreditPackBody credits,
      @Nullable JobTermsBody job,
      @Nullable LicenseChangeBody change) {
    static GoodsBodies of(Goods goods) {
      return goods.match(
          license -> new GoodsBodies(LicenseTermsBody.of(license), null, null, null, null),
          plan -> new GoodsBodies(null, PlanBody.of(plan), null, null, null),
          pack -> new GoodsBodies(null, null, CreditPackBody.of(pack), null, null),
          job -> new GoodsBodies(null, null, null, JobTermsBody.of(job), null),
          quoted -> new GoodsBodies(null, null, null, null, null),
          change -> new GoodsBodies(null, null, null, null, LicenseChangeBody.of(change)));
    }
  }

  public Product checked(String productId, ZoneId zone) {
    // In the order of the console's form, so that it is corrected from the top.
    Translations title = Fields.required("name", name).checked("name", 100);
    ProductId checkedId = new ProductId(Fields.id("id", productId));
    AppId checkedApp = new AppId(Fields.id("app", app));
    List<Money> amounts = PriceMaps.checked("prices", Fields.required("prices", prices), 1);
    Goods goods = checkedGoods(amounts);
    List<VolumeTier> volumes = VolumeTierBody.checked(tiers, amounts);
    if (!volumes.isEmpty() && !goods.kind().takesQuantity()) {
      throw Refusal.invalid("not_for_goods", "tiers");
    }
    if (sale != null && job != null) {
      throw Refusal.invalid("not_for_goods", "sale");
    }
    return new Product(
        checkedId,
        checkedApp,
        title,
        description == null ? null : description.checked("description", 500),
        label == null ? null : label.checked("label", 30),
        amounts,
        goods,
        onSale == null || onSale,
        listed == null || listed,
        sale == null ? null : sale.checked(amounts, zone),
        volumes);
  }

  private Goods checkedGoods(List<Money> amounts) {
    if (Stream.of(license, credits, plan, job, change).filter(Objects::nonNull).count() > 1) {
      throw Refusal.invalid("goods");
    }
    if (change != null) {
      return change.checked();
    }
    if (job != null) {
      return job.checked(amounts);
    }
    if (credits != null) {
      return credits.checked();
    }
    return plan != null ? plan.checked() : Fields.required("license", license).checked("license");
  }
}
