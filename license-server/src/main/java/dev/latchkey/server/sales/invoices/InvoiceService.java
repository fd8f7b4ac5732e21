package dev.latchkey.server.sales.invoices;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.delivery.BalanceChanged;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.setup.LiveSettings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What buyers and staff do to a 发票. Each change reads the invoice before its order, so a refund
 * either shows in the order or changes the invoice afterwards.
 */
@Singleton
public final class InvoiceService {
  private static final int MAX_FILES = 10;
  private static final int MAX_CHANGES = 30;

  private final InvoiceRepository invoices;
  private final OrderRepository orders;
  private final InvoiceFileRepository files;
  private final LiveSettings settings;
  private final Clock clock;

  InvoiceService(
      InvoiceRepository invoices,
      OrderRepository orders,
      InvoiceFileRepository files,
      LiveSettings settings,
      Clock clock) {
    this.invoices = invoices;
    this.orders = orders;
    this.files = files;
    this.settings = settings;
    this.clock = clock;
  }

  public InvoiceOffer offer() {
    return InvoiceOffer.from(settings.current());
  }

  /** Whether the buyer can ask for one, if they have not yet. */
  public boolean isOfferedFor(Order order) {
    return offer() != InvoiceOffer.OFF && Invoice.amountOf(order).minorUnits() > 0;
  }

  /** Asks for one, or corrects the request. A repeat changes nothing. */
  public void request(OrderNo no, InvoiceTitle title) {
    while (true) {
      Invoice old = invoices.find(no).orElse(null);
      Order order = orders.get(no);
      boolean standing = old != null && old.state() != Invoice.State.DECLINED;
      if (old != null && standing && old.title().equals(title)) {
        return;
      }
      if (old != null && standing && old.state() != Invoice.State.REQUESTED) {
        throw Refusal.invalid("invoice_issued");
      }
      checkOffered(order, title, standing);
      if (old != null && old.version() >= MAX_CHANGES) {
        throw Refusal.invalid("invoice_changes", MAX_CHANGES);
      }
      Invoice asked =
          new Invoice(
              no,
              old == null ? 0 : old.version(),
              title,
              Invoice.State.REQUESTED,
              Invoice.amountOf(order),
              old != null && standing ? old.requestedAt() : clock.instant(),
              null,
              null,
              List.of());
      if (invoices.trySave(asked)) {
        return;
      }
    }
  }

  private void checkOffered(Order order, InvoiceTitle title, boolean correcting) {
    if (offer() == InvoiceOffer.OFF && !correcting) {
      throw Refusal.invalid("invoices_off");
    }
    if (order.paidAt() == null) {
      throw new Refusal(ErrorCode.ORDER_NOT_PAID);
    }
    if (Invoice.amountOf(order).minorUnits() == 0) {
      throw Refusal.invalid("invoice_no_money");
    }
    if (title.special() && offer() != InvoiceOffer.SPECIAL) {
      throw Refusal.invalid("invoice_special");
    }
  }

  /**
   * Attaches the file, for what the vendor holds now, in place of any earlier one.
   *
   * @param seen the version that staff worked from, if they say
   */
  void issue(OrderNo no, @Nullable Integer seen, byte[] content, @Nullable String number) {
    InvoiceFileType type =
        InvoiceFileType.of(content).orElseThrow(() -> Refusal.invalid("invoice_file").at("file"));
    String sha256 = HexFormat.of().formatHex(Bytes.sha256(content));
    Invoice invoice = get(no);
    Order order = orders.get(no);
    Optional<Invoice.Attachment> same =
        invoice.currentFile().filter(file -> file.sha256().equals(sha256));
    if (same.isPresent() && invoice.isFlagged(order)) {
      throw Refusal.invalid("invoice_same_file").at("file");
    }
    if (same.filter(file -> Objects.equals(file.number(), number)).isPresent()) {
      return;
    }
    requireUnchanged(invoice, seen);
    Money amount = Invoice.amountOf(order);
    if (amount.minorUnits() == 0) {
      throw Refusal.invalid("invoice_no_money");
    }
    if (invoice.files().size() >= MAX_FILES) {
      throw Refusal.invalid("invoice_files", MAX_FILES).at("file");
    }
    Instant now = clock.instant();
    String id = files.put(content);
    Invoice issued =
        invoice
            .decided(Invoice.State.ISSUED, amount, null, now)
            .with(new Invoice.Attachment(id, type, sha256, number, now));
    if (!invoices.trySave(issued)) {
      files.delete(id);
      throw changedMeanwhile();
    }
  }

  void decline(OrderNo no, @Nullable Integer seen, String reason) {
    Invoice invoice = get(no);
    if (invoice.state() != Invoice.State.REQUESTED) {
      throw Refusal.invalid("invoice_not_requested");
    }
    requireUnchanged(invoice, seen);
    save(invoice.decided(Invoice.State.DECLINED, invoice.amount(), reason, clock.instant()));
  }

  /** Records that staff have made the 红冲 for what was refunded. */
  void reverse(OrderNo no, @Nullable Integer seen) {
    Invoice invoice = get(no);
    Order order = orders.get(no);
    Money left = Invoice.amountOf(order);
    if (invoice.state() != Invoice.State.ISSUED
        || left.minorUnits() >= invoice.amount().minorUnits()) {
      throw Refusal.invalid("invoice_not_flagged");
    }
    requireUnchanged(invoice, seen);
    save(
        invoice.decided(
            left.minorUnits() == 0 ? Invoice.State.REVERSED : Invoice.State.ISSUED,
            left,
            null,
            clock.instant()));
  }

  void follow(@Observes BalanceChanged event) {
    OrderNo no = event.order();
    Optional<Invoice> read = invoices.find(no);
    Order order = orders.get(no);
    invoices.flagUnlessFor(no, Invoice.amountOf(order));
    read.filter(invoice -> invoice.state() == Invoice.State.ISSUED && !invoice.isFlagged(order))
        .ifPresent(invoices::unflag);
  }

  Invoice get(OrderNo no) {
    return invoices
        .find(no)
        .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "invoice.none"));
  }

  private void save(Invoice changed) {
    if (!invoices.trySave(changed)) {
      throw changedMeanwhile();
    }
  }

  private static void requireUnchanged(Invoice invoice, @Nullable Integer seen) {
    if (seen != null && seen != invoice.version()) {
      throw changedMeanwhile();
    }
  }

  private static Refusal changedMeanwhile() {
    return Refusal.invalid("invoice_changed");
  }
}
