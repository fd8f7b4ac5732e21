package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.Payer;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.storefront.LegalPageId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a buyer asks for. The price is not theirs to say.
 *
 * @param selection what to buy
 * @param ref the referrer that the link named
 * @param gift null when the goods are for the buyer
 * @param email where to send it
 * @param beneficiary the account that it is for; null for that of the address
 * @param lang in which language
 * @param gateway where to pay; a total of zero needs none
 * @param method null for the gateway's default
 * @param payer who is at the other end
 * @param repeats how to recognise the same submit
 * @param currency null for whichever the way to pay takes
 * @param expectedPrice the total that the buyer was shown, in any of its currencies
 * @param accepted the legal pages that the buyer was shown, and accepts by ordering
 */
public record PurchaseRequest(
    Selection selection,
    @Nullable String ref,
    @Nullable Gift gift,
    Email email,
    @Nullable Beneficiary beneficiary,
    Lang lang,
    @Nullable GatewayId gateway,
    @Nullable PaymentMethod method,
    Payer payer,
    Repeats repeats,
    @Nullable CurrencyCode currency,
    @Nullable Money expectedPrice,
    List<LegalPageId> accepted) {

  /** At whatever it costs now. */
  public PurchaseRequest(
      Selection selection,
      @Nullable String ref,
      @Nullable Gift gift,
      Email email,
      @Nullable Beneficiary beneficiary,
      Lang lang,
      @Nullable GatewayId gateway,
      @Nullable PaymentMethod method,
      Payer payer,
      Repeats repeats) {
    this(
        selection,
        ref,
        gift,
        email,
        beneficiary,
        lang,
        gateway,
        method,
        payer,
        repeats,
        null,
        null,
        List.of());
  }

  public PurchaseRequest expecting(@Nullable Money total) {
    return new PurchaseRequest(
        selection,
        ref,
        gift,
        email,
        beneficiary,
        lang,
        gateway,
        method,
        payer,
        repeats,
        currency,
        total,
        accepted);
  }

  public PurchaseRequest accepting(List<LegalPageId> pages) {
    return new PurchaseRequest(
        selection,
        ref,
        gift,
        email,
        beneficiary,
        lang,
        gateway,
        method,
        payer,
        repeats,
        currency,
        expectedPrice,
        pages);
  }

  public Buyer buyer() {
    return new Buyer(email, beneficiary, lang);
  }

  /**
   * Whoever repeats a submit gets its order, and with it the code. So where the reply grants
   * access, the key has to be a secret of the buyer's: an address and a product are not.
   */
  public record Repeats(String key, Scope scope) {
    /** No submit counts as a repeat of this one. */
    public static Repeats none() {
      return new Repeats("", Scope.NEVER);
    }
  }

  /** How long a repeat gets the same order. */
  public enum Scope {
    NEVER,
    ALWAYS,
    /** After that, the same submit is a new purchase. */
    WHILE_PAYABLE
  }
}
