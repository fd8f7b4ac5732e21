package dev.latchkey.server.backoffice.support;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.server.goods.batches.BatchId;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.AccountView;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.vouchers.Voucher;
import dev.latchkey.server.sales.vouchers.VoucherRepository;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one search box. Every look-up is on an index. */
@Singleton
public final class SearchService {
  private static final int LIMIT = 20;
  private static final int SIMILAR = 5;

  private final OrderRepository orders;
  private final LicenseRepository licenses;
  private final AccountRepository accounts;
  private final VoucherRepository vouchers;
  private final AddressQuery addresses;
  private final Vendor vendor;
  private final Clock clock;

  SearchService(
      OrderRepository orders,
      LicenseRepository licenses,
      AccountRepository accounts,
      VoucherRepository vouchers,
      AddressQuery addresses,
      Vendor vendor,
      Clock clock) {
    this.orders = orders;
    this.licenses = licenses;
    this.accounts = accounts;
    this.vouchers = vouchers;
    this.addresses = addresses;
    this.vendor = vendor;
    this.clock = clock;
  }

  /**
   * What a search found.
   *
   * @param exact false when the hits are only near ones, one for each address
   * @param hits orders and licenses
   * @param similar beside exact hits, one for each address that differs only after the @
   * @param accounts those that the text names
   * @param batch the place of a voucher
   * @param replacedCode the text is a code that the license among the hits no longer has
   */
  public record Found(
      boolean exact,
      List<Hit> hits,
      List<Hit> similar,
      List<AccountView> accounts,
      @Nullable BatchHit batch,
      boolean replacedCode) {
    public List<Hit> onePerCustomer() {
      Set<String> seen = new HashSet<>();
      return hits.stream().filter(hit -> seen.add(hit.email())).toList();
    }

    /** A hit, when all that was found is on one customer's page and needs no explanation. */
    public Optional<Hit> soleCustomer() {
      return hits.stream()
          .findFirst()
          .filter(first -> exact && similar.isEmpty() && !replacedCode)
          .filter(first -> hits.stream().allMatch(hit -> hit.email().equals(first.email())))
          .filter(
              first ->
                  accounts.stream()
                      .map(AccountView::label)
                      .allMatch(name -> name.equals(first.email()) || name.equals(first.id())));
    }
  }

  /**
   * An order or a license, with the customer whom it belongs to. A near hit can also be an account
   * that has neither. It has no product, and the state {@code account}.
   */
  public record Hit(String email, String id, String product, LocalDate day, String state) {
    private static final String ACCOUNT = "account";

    public boolean onlyAnAccount() {
      return state.equals(ACCOUNT);
    }
  }

  /** A code for a plan, credits or a change, by its place in its batch. */
  public record BatchHit(String id, int number) {}

  public Found find(@Nullable String typed, Texts texts) {
    String raw = Fields.required("query", typed);
    if (raw.length() > ActivationCode.MAX_PASTE_LENGTH) {
      throw Refusal.invalidField("query", "text", ActivationCode.MAX_PASTE_LENGTH);
    }
    Optional<ActivationCode> code =
        ActivationCode.read(raw) instanceof CodeReading.Found found
            ? Optional.of(found.code())
            : Optional.empty();
    Optional<Voucher> voucher = code.flatMap(vouchers::byCode);
    if (voucher.isPresent()) {
      return placeOf(voucher.get(), texts);
    }

    PastedText pasted = PastedText.of(raw);
    List<Email> emails = pasted.addresses();
    Optional<License> current = code.flatMap(licenses::byCode);
    Optional<License> former =
        current.isPresent() ? Optional.empty() : code.flatMap(licenses::byFormerCode);
    List<Hit> exact =
        Stream.of(
                current.or(() -> former).stream().map(license -> hit(license, texts)),
                byNumberOrDevice(pasted, raw.strip(), texts),
                emails.stream().flatMap(email -> allOf(email, texts)))
            .flatMap(hits -> hits)
            .distinct()
            .limit(LIMIT)
            .toList();
    List<AccountView> named =
        Stream.concat(Stream.of(pasted.text()), emails.stream().map(Email::value))
            .distinct()
            .flatMap(name -> accounts.named(name).stream())
            .map(AccountView::of)
            .distinct()
            .toList();

    // The buyer who "got nothing" has often mistyped the part after the @.
    int most = exact.isEmpty() ? LIMIT : SIMILAR;
    Stream<Email> near =
        exact.isEmpty() && emails.isEmpty()
            ? pasted.start().stream().flatMap(start -> addresses.starting(start, most).stream())
            : emails.stream().flatMap(email -> addresses.resembling(email, most).stream());
    List<Hit> others =
        near.distinct()
            .filter(email -> !emails.contains(email))
            .limit(most)
            .flatMap(email -> bestOf(email, texts).stream())
            .toList();
    return exact.isEmpty()
        ? new Found(false, others, List.of(), named, null, false)
        : new Found(true, exact, others, named, null, former.isPresent());
  }

  /** One hit for each address that differs from this one only after the @. */
  public List<Hit> similarTo(Email email, Texts texts) {
    return !email.takesMail()
        ? List.of()
        : addresses.resembling(email, SIMILAR).stream()
            .flatMap(other -> bestOf(other, texts).stream())
            .toList();
  }

  private Found placeOf(Voucher voucher, Texts texts) {
    BatchId.Place place = BatchId.placeOf(voucher.id()).orElseThrow();
    return new Found(
        true,
        orders.find(voucher.orderNo()).stream().map(order -> hit(order, texts)).toList(),
        List.of(),
        List.of(),
        new BatchHit(place.batch().value(), place.number()),
        false);
  }

  private Stream<Hit> byNumberOrDevice(PastedText pasted, String device, Texts texts) {
    return Stream.concat(
        pasted.numbers().stream()
            .flatMap(number -> orders.numbered(number).stream())
            .map(order -> hit(order, texts)),
        licenses
            .find(new LicenseId(pasted.text()))
            .map(List::of)
            .orElseGet(() -> licenses.onDevice(device, LIMIT))
            .stream()
            .map(license -> hit(license, texts)));
  }

  private Stream<Hit> allOf(Email email, Texts texts) {
    return Stream.concat(
        orders.of(email).stream().map(order -> hit(order, texts)),
        licenses.ownedBy(email, LIMIT).stream().map(license -> hit(license, texts)));
  }

  /** What says most about an address: a payment, before anything that cost its owner nothing. */
  private Optional<Hit> bestOf(Email email, Texts texts) {
    return orders.paidOf(email, 0, 1).stream()
        .findFirst()
        .map(order -> hit(order, texts))
        .or(() -> licenses.ownedBy(email, 1).stream().findFirst().map(own -> hit(own, texts)))
        .or(() -> orders.of(email).stream().findFirst().map(order -> hit(order, texts)))
        .or(() -> accounts.find(Handle.of(email)).map(account -> hit(email, account)));
  }

  private Hit hit(Order order, Texts texts) {
    return new Hit(
        order.email().value(),
        order.no().value(),
        texts.of(order.product().name()),
        vendor.dayOf(order.createdAt()),
        EnumNames.name(order.statusAt(clock.instant())));
  }

  private Hit hit(License license, Texts texts) {
    Instant end = license.expiresAt();
    boolean expired =
        license.standing().state() == LicenseStanding.State.ACTIVE
            && end != null
            && !clock.instant().isBefore(end);
    return new Hit(
        license.owner().value(),
        license.id().value(),
        texts.of(license.purchase().productName()),
        vendor.dayOf(license.purchase().issuedAt()),
        expired ? "expired" : EnumNames.name(license.standing().state()));
  }

  private Hit hit(Email email, Account account) {
    return new Hit(
        email.value(), account.id().value(), "", vendor.dayOf(account.createdAt()), Hit.ACCOUNT);
  }
}
