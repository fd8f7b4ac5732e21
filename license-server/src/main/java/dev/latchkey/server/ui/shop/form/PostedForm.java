package dev.latchkey.server.ui.shop.form;

import dev.latchkey.server.platform.values.Secret;
import jakarta.ws.rs.DefaultValue;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestForm;
import org.jspecify.annotations.Nullable;

/** The fields of an order form, as a browser sends them. Only a few are in every form. */
public final class PostedForm {
  @RestForm
  @DefaultValue("")
  String app = "";

  @RestForm
  @DefaultValue("")
  String productId = "";

  @RestForm
  @DefaultValue("")
  String quantity = "";

  @RestForm
  @DefaultValue("")
  String coupon = "";

  @RestForm
  @DefaultValue("")
  String ref = "";

  @RestForm
  @DefaultValue("")
  String license = "";

  @RestForm
  @DefaultValue("")
  String token = "";

  @RestForm
  @DefaultValue("")
  String email = "";

  @RestForm
  @DefaultValue("")
  String payment = "";

  @RestForm
  @DefaultValue("")
  String key = "";

  @RestForm
  @DefaultValue("")
  String giftEmail = "";

  @RestForm
  @DefaultValue("")
  String giftMessage = "";

  @RestForm
  @DefaultValue("")
  String browser = "";

  @RestForm @Nullable String separateCodes;
  @RestForm @Nullable String shown;
  @RestForm @Nullable String accepts;
  @RestForm @Nullable String signIn;
  @RestForm @Nullable String csrf;

  public OrderForm form() {
    return new OrderForm(
        new ShopLink(
            app,
            productId,
            quantity,
            "true".equals(separateCodes),
            coupon,
            ref,
            license,
            new Secret(token)),
        email,
        payment,
        new Secret(key),
        giftEmail,
        giftMessage,
        browser);
  }

  /** Empty for a form that is not one of our pages, which gets no step to review. */
  public Optional<ShownTotals> shown() {
    return Optional.ofNullable(shown).map(ShownTotals::new);
  }

  /** The versions of the legal pages that the page linked to. */
  @Nullable String accepts() {
    return accepts;
  }

  /** The buyer asked for a code to prove their address, and is not ordering yet. */
  public boolean asksToSignIn() {
    return signIn != null;
  }

  public @Nullable String csrf() {
    return csrf;
  }
}
