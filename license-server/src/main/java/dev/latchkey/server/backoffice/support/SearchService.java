package dev.latchkey.server.backoffice.support;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.server.goods.batches.BatchId;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.AccountView;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.vouchers.Voucher;
import dev.latchkey.server.sales.vouchers.VoucherRepository;
import jakarta.inject.Singleton;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one search box. Every look-up is on an index, except for the start of an address. */
@Singleton
public final class SearchService {
  private static final int LIMIT = 20;

  private final OrderRepository orders;
  private final LicenseRepository licenses;
  private final AccountRepository accounts;
  private final VoucherRepository vouchers;
  private final Vendor vendor;

  SearchService(
      OrderRepository orders,
      LicenseRepository licenses,
      AccountRepository accounts,
      VoucherRepository vouchers,
      Vendor vendor) {
    this.vouchers = vouchers;
    this.accounts = accounts;
    this.orders = orders;
    this.licenses = licenses;
    this.vendor = vendor;
  }

  /** The hits are only near ones, by the start of the address, when {@code exact} is false. */
  public record Found(
      boolean exact, List<Hit> hits, List<AccountView> accounts, @Nullable BatchHit batch) {
    /** A hit, when all that was found is on one customer's page. */
    public Optional<Hit> soleCustomer() {
      return hits.stream()
          .findFirst()
          .filter(
              first -> exact && hits.stream().allMatch(hit -> hit.email().equals(first.email())))
          .filter(
              first ->
                  accounts.stream()
                      .map(AccountView::label)
                      .allMatch(name -> name.equals(first.email()) || name.equals(first.id())));
    }
  }

  /** An order or a license, with the customer whom it belongs to. */
  public record Hit(String email, String id, String product, LocalDate day) {}

  /** A code for a plan, credits or a change, by its place in its batch. */
  public record BatchHit(String id, int number) {}

  public Found find(@Nullable String typed, Texts texts) {
    String raw = Fields.required("query", typed);
    if (raw.length() > ActivationCode.MAX_PASTE_LENGTH) {
      throw Refusal.invalid("text", "query", ActivationCode.MAX_PASTE_LENGTH);
    }
    Optional<Voucher> voucher =
        ActivationCode.read(raw) instanceof CodeReading.Found found
            ? vouchers.byCode(found.code())
            : Optional.empty();
    if (voucher.isPresent()) {
      BatchId.Place place = BatchId.placeOf(voucher.get().id()).orElseThrow();
      return new Found(
          true,
          hits(orders.find(voucher.get().orderNo()).stream().toList(), List.of(), texts),
          List.of(),
          new BatchHit(place.batch().value(), place.number()));
    }

    String text = Normalizer.normalize(raw, Normalizer.Form.NFKC).replaceAll("\\p{Cf}", "").strip();
    Optional<Email> email = Email.parse(text);
    List<Hit> exact =
        email.isPresent()
            ? hits(orders.of(email.get()), licenses.ownedBy(email.get(), LIMIT), texts)
            : hits(
                numbersIn(text)
                    .flatMap(number -> orders.numbered(number).stream())
                    .distinct()
                    .toList(),
                licensesBy(raw, text),
                texts);
    List<AccountView> named = accounts.named(text).stream().map(AccountView::of).toList();
    String start = text.toLowerCase(Locale.ROOT).replaceFirst("@.*", "@");
    if (!exact.isEmpty() || start.length() < 3) {
      return new Found(true, exact, named, null);
    }
    // The buyer who "got nothing" has often mistyped the part after the @.
    return new Found(
        false, hits(orders.withEmailStarting(start, LIMIT), List.of(), texts), named, null);
  }

  /** The text itself, and any long number in it, as in a pasted "订单号：2026…". */
  private static Stream<String> numbersIn(String text) {
    return Stream.concat(
            Stream.of(text),
            Pattern.compile("\\d{12,}")
                // Bank statements group the digits of a reference.
                .matcher(text.replaceAll("(?<=(?<!\\d)\\d{4}) (?=\\d{4}(?!\\d))", ""))
                .results()
                .map(java.util.regex.MatchResult::group)
                .limit(3))
        .distinct();
  }

  private List<License> licensesBy(String raw, String text) {
    Optional<License> byCode =
        ActivationCode.read(raw) instanceof CodeReading.Found found
            ? licenses.byCode(found.code())
            : Optional.empty();
    return byCode
        .or(() -> licenses.find(new LicenseId(text)))
        .map(List::of)
        .orElseGet(() -> licenses.onDevice(raw.strip(), LIMIT));
  }

  private List<Hit> hits(List<Order> someOrders, List<License> someLicenses, Texts texts) {
    return Stream.concat(
            someOrders.stream()
                .map(
                    order ->
                        new Hit(
                            order.email().value(),
                            order.no().value(),
                            texts.of(order.product().name()),
                            vendor.dayOf(order.createdAt()))),
            someLicenses.stream()
                .map(
                    license ->
                        new Hit(
                            license.owner().value(),
                            license.id().value(),
                            texts.of(license.purchase().productName()),
                            vendor.dayOf(license.purchase().issuedAt()))))
        .limit(LIMIT)
        .toList();
  }
}
