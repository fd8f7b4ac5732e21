package dev.latchkey.server.ui.shop.form;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.catalog.QuoteId;
import dev.latchkey.server.sales.orders.checkout.PricedSelection;
import dev.latchkey.server.sales.orders.checkout.PricingService;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.pricing.Pricing;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.shop.form.Review.Place;
import dev.latchkey.server.ui.shop.views.PaymentChoice;
import dev.latchkey.server.ui.shop.views.PricePresenter;
import dev.latchkey.server.ui.shop.views.PricePresenter.PriceView;
import dev.latchkey.server.ui.shop.views.ShopListing;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prices an order form in steps, so that each refusal can stand beside the field that caused it.
 */
@Singleton
public final class ReviewService {
  private final PricingService pricing;
  private final PricePresenter presenter;
  private final LicenseLinks links;
  private final BuyerSessions buyers;
  private final ClientAddressResolver addresses;

  ReviewService(
      PricingService pricing,
      PricePresenter presenter,
      LicenseLinks links,
      BuyerSessions buyers,
      ClientAddressResolver addresses) {
    this.pricing = pricing;
    this.presenter = presenter;
    this.links = links;
    this.buyers = buyers;
    this.addresses = addresses;
  }

  /** Refuses a renewal link that has died. */
  public License licenseOf(ShopLink link) {
    return links
        .open(LicenseLinks.Kind.RENEWAL, link.license(), link.token().reveal())
        .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "shop.renew.dead"));
  }

  /** {@code byCode} says that the product changes a license whose code the form asks for. */
  public Review of(
      OrderForm form, @Nullable QuoteId quote, boolean byCode, RoutingContext request) {
    Texts texts = Texts.of(request);
    Map<Place, Refusal> problems = new EnumMap<>(Place.class);
    Optional<Gift> gift = attempt(Place.GIFT, problems, form::gift);
    if (attempt(Place.QUANTITY, problems, form::quantity).isEmpty()) {
      return new Review(null, problems, texts);
    }
    if (byCode && form.key().reveal().isBlank()) {
      problems.put(Place.KEY, Refusal.invalid("shop_key"));
      return new Review(null, problems, texts);
    }
    Buyer buyer = buyerOf(form, request);
    ClientAddress from = addresses.of(request);
    Function<Selection, PricedSelection> price =
        selection -> pricing.price(selection, null, gift.orElse(null), buyer, from);
    Optional<PricedSelection> plain =
        attempt(
            byCode ? Place.KEY : Place.ORDER,
            problems,
            () -> price.apply(selectionOf(form, quote, "")));
    String coupon = form.link().coupon();
    Optional<Selection> asked =
        plain.flatMap(
            found -> attempt(Place.COUPON, problems, () -> selectionOf(form, quote, coupon)));
    Optional<PricedSelection> reduced =
        asked
            .filter(selection -> selection.coupon() != null)
            .flatMap(selection -> attempt(Place.COUPON, problems, () -> price.apply(selection)));
    return new Review(
        asked
            .map(
                selection -> inWords(form, selection, plain.orElseThrow(), reduced, buyer, request))
            .orElse(null),
        problems,
        texts);
  }

  private Review.Priced inWords(
      OrderForm form,
      Selection asked,
      PricedSelection plain,
      Optional<PricedSelection> reduced,
      @Nullable Buyer buyer,
      RoutingContext request) {
    Texts texts = Texts.of(request);
    List<String> notes = pricing.notes(plain, buyer, texts);
    // What a plan renews at has to be seen too.
    List<String> toRead =
        Stream.concat(
                notes.stream(),
                plain.pricings().stream()
                    .flatMap(each -> Stream.ofNullable(each.renewsAt()))
                    .map(Money::display))
            .toList();
    UnaryOperator<String> digestWith =
        coupon -> ShownTotals.digest(form.productId(), asked.quantity(), coupon, toRead);
    String coupon = form.link().coupon();
    PricedSelection priced = reduced.orElse(plain);
    PriceView price =
        inCurrencyOfWay(
            priced,
            reduced.isPresent() ? pricing.notes(priced, buyer, texts) : notes,
            form,
            request);
    boolean asInSummary =
        reduced.isEmpty()
            && plain.pricings().get(0).units() == 1
            && toRead.isEmpty()
            && price.notes().isEmpty();
    return new Review.Priced(
        asked,
        plain.details(),
        digestWith.apply(coupon),
        asInSummary ? null : price,
        menuOf(price),
        ShownTotals.of(digestWith.apply(reduced.isPresent() ? coupon : ""), priced.totals()));
  }

  private Selection selectionOf(OrderForm form, @Nullable QuoteId quote, String coupon) {
    ShopLink link = form.link();
    Selection selection =
        Selection.checked(
            link.productId(),
            quote == null ? null : quote.value(),
            form.quantity(),
            link.separateCodes(),
            coupon,
            form.key().reveal());
    return link.isRenewal() ? selection.forLicense(licenseOf(link).id().value()) : selection;
  }

  /** Null until there is an address or an account. */
  private @Nullable Buyer buyerOf(OrderForm form, RoutingContext request) {
    Optional<Account> account = buyers.signedIn(request);
    Beneficiary owner = account.map(found -> Beneficiary.owner(found.id())).orElse(null);
    return Email.parse(form.email())
        .or(() -> account.map(Beneficiary::addressOf))
        .map(email -> new Buyer(email, owner, Texts.of(request).lang()))
        .orElse(null);
  }

  /** A total of zero in any currency comes first, because then nobody need pay. */
  private PriceView inCurrencyOfWay(
      PricedSelection priced, List<String> notes, OrderForm form, RoutingContext request) {
    Function<Pricing, PriceView> viewOf =
        lines -> presenter.of(priced, lines, notes, Browser.of(request), Texts.of(request));
    List<Pricing> pricings = priced.pricings();
    PriceView first =
        viewOf.apply(
            pricings.stream()
                .filter(lines -> lines.total().minorUnits() == 0)
                .findFirst()
                .orElse(pricings.get(0)));
    return first.ways().stream()
        .filter(way -> new PaymentChoice(way.option(), null).value().equals(form.payment()))
        .findFirst()
        .or(() -> first.ways().stream().findFirst())
        .flatMap(
            way ->
                pricings.stream()
                    .filter(lines -> lines.total().display().equals(way.price()))
                    .findFirst())
        .map(viewOf)
        .orElse(first);
  }

  private static ShopListing.Menu menuOf(PriceView price) {
    return new ShopListing.Menu(
        price.ways().stream()
            .map(way -> PaymentChoice.of(way.option(), way.price(), price.price().display()))
            .toList());
  }

  private static <T> Optional<T> attempt(
      Place place, Map<Place, Refusal> problems, Supplier<@Nullable T> step) {
    try {
      return Optional.ofNullable(step.get());
    } catch (Refusal refusal) {
      problems.put(Place.of(refusal, place), refusal);
      return Optional.empty();
    }
  }
}
