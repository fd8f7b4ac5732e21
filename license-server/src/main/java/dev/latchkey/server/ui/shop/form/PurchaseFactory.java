package dev.latchkey.server.ui.shop.form;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.checkout.PayerResolver;
import dev.latchkey.server.sales.orders.checkout.PaymentStarter;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.Referrer;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.storefront.LegalPageId;
import dev.latchkey.server.ui.shop.views.SelectedPayment;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a reviewed form into a request for the checkout, at the total that the buyer saw. */
@Singleton
public final class PurchaseFactory {
  private final PaymentStarter paymentStarter;
  private final PayerResolver payers;

  PurchaseFactory(PaymentStarter paymentStarter, PayerResolver payers) {
    this.paymentStarter = paymentStarter;
    this.payers = payers;
  }

  /** Empty when the buyer has yet to see the total or its notes. */
  public Optional<PurchaseRequest> of(
      PostedForm posted,
      Review review,
      ShownTerms inForce,
      @Nullable Beneficiary beneficiary,
      RoutingContext request) {
    OrderForm form = posted.form();
    Email email = Fields.email(form.email());
    Review.Priced priced = review.priced();
    if (priced == null) {
      throw review.firstProblem().orElseThrow();
    }
    Money seen =
        posted
            .shown()
            .flatMap(shown -> totalOf(form, shown.under(priced.digest()), request))
            .orElse(null);
    for (Map.Entry<Review.Place, Refusal> problem : review.problems().entrySet()) {
      // After Back, the use that the coupon lacks may be that of this very order. The checkout
      // knows.
      if (problem.getKey() != Review.Place.COUPON || seen == null) {
        throw problem.getValue();
      }
    }
    List<LegalPageId> accepted = inForce.acceptedBy(posted);
    if (seen == null && posted.shown().isPresent()) {
      return Optional.empty();
    }
    Optional<SelectedPayment> way = form.way();
    return Optional.of(
        new PurchaseRequest(
                priced.selection(),
                Referrer.fromLink(form.link().ref()),
                form.gift(),
                email,
                beneficiary,
                review.texts().lang(),
                way.map(SelectedPayment::gateway).orElse(null),
                way.map(SelectedPayment::method).orElse(null),
                payers.of(request),
                OrderForm.isBrowserSecret(form.browser())
                    ? new PurchaseRequest.Repeats(
                        form.browser(), PurchaseRequest.Scope.WHILE_PAYABLE)
                    : PurchaseRequest.Repeats.none())
            .expecting(seen)
            .accepting(accepted));
  }

  /** A way that can pay none of them is left for the checkout to refuse. */
  private Optional<Money> totalOf(OrderForm form, List<Money> shown, RoutingContext request) {
    return shown.stream()
        .filter(total -> total.minorUnits() == 0)
        .findFirst()
        .or(
            () ->
                form.way()
                    .flatMap(
                        way ->
                            paymentStarter
                                .find(shown, way.gateway(), way.method(), Browser.of(request))
                                .map(PaymentOption::price)
                                .or(() -> shown.stream().findFirst())));
  }
}
